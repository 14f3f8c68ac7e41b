# The grammar that C and its dialects share. A rule without a postprocessor gives its first part.
#
# It is fed one phrase at a time, from the start symbols below, and a phrase ends when no rule wants another token. The
# feeder (feeder.ts) hands over all that stands in braces as one %braces, and tells %typedefName from %identifier.
#
# Lists are left-recursive and linked, since nearley's own copy themselves at every item. Operators form a flat chain
# that is folded by precedence. A statement that holds another ends at its head, and parser.ts joins the two: right
# recursion is quadratic for an Earley parser, and a dangling "else" is ambiguous.

@{%
import {
  ABSTRACT, append, binary, call, declaration, derive, extend, fold, functionDefinition, functionDerivation,
  functionOf, join, NONE, nameExpression, toArray,
} from "./build.ts";
%}

# Start symbols

externalDeclaration -> definition | assembly | empty

blockItem -> definition | statement

member ->
    specifiers memberDeclarators ";" {% (d) => declaration(d[0], d[1]) %}
  | specifiers ";"                   {% (d) => declaration(d[0]) %}
  | staticAssertion
  | empty

enumerator ->
    %identifier %itemEnd                {% (d) => ({ name: d[0] }) %}
  | %identifier "=" assignment %itemEnd {% (d) => ({ name: d[0], value: d[2] }) %}

initialiserItem ->
    initialiser %itemEnd                 {% (d) => ({ designators: NONE, value: d[0] }) %}
  | designation initialiser %itemEnd     {% (d) => ({ designators: d[0], value: d[1] }) %}

attributeArgument -> typeOrExpression ")"

doTail -> "while" "(" expression ")" ";" {% (d) => d[2] %}

# Declarations

definition ->
    declaration
  | staticAssertion
  | specifiers functionDeclarator %braces {% (d) => functionDefinition(d[0], d[1], d[2]) %}

declaration ->
    specifiers initDeclarators ";" {% (d) => declaration(d[0], d[1]) %}
  | specifiers ";"                 {% (d) => declaration(d[0]) %}

staticAssertion ->
    "_Static_assert" "(" assignment assertionEnd ";"
      {% (d) => ({ kind: "staticAssertion", condition: d[2], message: d[3], position: d[0].position }) %}

assertionEnd -> ")" {% () => undefined %} | "," %string ")" {% (d) => d[1].value %}

assembly -> %assembly ";" {% (d) => d[0].value %}

empty -> ";" {% (d) => ({ kind: "empty", position: d[0].position }) %}

# A typedef name can only be the first type specifier, so in "unsigned T" it is the name being declared.
specifiers -> typed

typed ->
    typeSpecifier           {% (d) => [d[0]] %}
  | modifiers typeSpecifier {% (d) => join(d[0], [d[1]]) %}
  | typed %modifier         {% (d) => join(d[0], [d[1].value]) %}
  | typed %typeKeyword      {% (d) => join(d[0], [d[1].value]) %}

modifiers ->
    %modifier           {% (d) => [d[0].value] %}
  | modifiers %modifier {% (d) => join(d[0], [d[1].value]) %}

typeSpecifier ->
    %typeKeyword {% (d) => d[0].value %}
  | %typedefName {% (d) => ({ kind: "typedefName", name: d[0], position: d[0].position }) %}
  | tag
  | %typeof "(" typeOrExpression ")"
      {% (d) => ({ kind: "typeof", unqualified: d[0].text !== "typeof", operand: d[2], position: d[0].position }) %}

tag -> tagKeyword tagEnd {% (d) => ({ ...d[0], ...d[1] }) %}

tagKeyword ->
    %tagKeyword            {% (d) => ({ kind: "tag", keyword: d[0].text, attributes: NONE, position: d[0].position }) %}
  | tagKeyword %attributes {% (d) => ({ ...d[0], attributes: join(d[0].attributes, d[1].value.list) }) %}

tagEnd ->
    %identifier         {% (d) => ({ name: d[0] }) %}
  | %identifier tagBody {% (d) => ({ name: d[0], ...d[1] }) %}
  | tagBody

tagBody ->
    %braces           {% (d) => ({ body: d[0].value }) %}
  | ":" typed %braces {% (d) => ({ underlying: d[1], body: d[2].value }) %}

initDeclarators ->
    initDeclarator                     {% (d) => append(undefined, d[0]) %}
  | initDeclarators "," initDeclarator {% (d) => append(d[0], d[2]) %}

initDeclarator ->
    fullDeclarator
  | fullDeclarator "=" initialiser {% (d) => ({ ...d[0], initialiser: d[2] }) %}

memberDeclarators ->
    memberDeclarator                       {% (d) => append(undefined, d[0]) %}
  | memberDeclarators "," memberDeclarator {% (d) => append(d[0], d[2]) %}

memberDeclarator -> fullDeclarator | bitField

bitField ->
    declarator ":" assignment {% (d) => ({ declarator: d[0], attributes: NONE, width: d[2] }) %}
  | ":" assignment            {% (d) => ({ declarator: ABSTRACT, attributes: NONE, width: d[1] }) %}
  | bitField %attributes      {% (d) => ({ ...d[0], attributes: join(d[0].attributes, d[1].value.list) }) %}

functionDeclarator -> fullDeclarator {% (d, _, reject) => (functionDerivation(d[0].declarator) ? d[0] : reject) %}

fullDeclarator ->
    declarator                 {% (d) => ({ declarator: d[0], attributes: NONE }) %}
  | fullDeclarator %attributes {% (d) => ({ ...d[0], attributes: join(d[0].attributes, d[1].value.list) }) %}
  | fullDeclarator %assembly   {% (d) => ({ ...d[0], linkName: d[1].value.template }) %}

declarator ->
    directDeclarator
  | pointer declarator {% (d) => derive(d[0], d[1]) %}

directDeclarator ->
    %identifier             {% (d) => ({ name: d[0], derivations: NONE }) %}
  | "(" declarator ")"      {% (d) => d[1] %}
  | directDeclarator suffix {% (d) => derive(d[1], d[0]) %}

abstractDeclarator ->
    directAbstractDeclarator
  | pointer                    {% (d) => derive(d[0], ABSTRACT) %}
  | pointer abstractDeclarator {% (d) => derive(d[0], d[1]) %}

directAbstractDeclarator ->
    suffix                          {% (d) => derive(d[0], ABSTRACT) %}
  | "(" abstractDeclarator ")"      {% (d) => d[1] %}
  | directAbstractDeclarator suffix {% (d) => derive(d[1], d[0]) %}

pointer ->
    "*"                  {% (d) => ({ kind: "pointer", qualifiers: NONE, position: d[0].position }) %}
  | "*" pointerModifiers {% (d) => ({ kind: "pointer", qualifiers: d[1], position: d[0].position }) %}
  | %distance            {% (d) => ({ kind: "distance", far: d[0].text === "__far", position: d[0].position }) %}

pointerModifiers ->
    %pointerModifier                  {% (d) => [d[0].value] %}
  | pointerModifiers %pointerModifier {% (d) => join(d[0], [d[1].value]) %}

suffix ->
    "[" arrayLength           {% (d) => ({ kind: "array", qualifiers: NONE, length: d[1], position: d[0].position }) %}
  | "[" modifiers arrayLength {% (d) => ({ kind: "array", qualifiers: d[1], length: d[2], position: d[0].position }) %}
  | parameterList

arrayLength -> "]" {% () => undefined %} | assignment "]"

parameterList ->
    "(" ")"                      {% (d) => functionOf(d[0]) %}
  | "(" parameters ")"           {% (d) => functionOf(d[0], d[1]) %}
  | "(" parameters "," "..." ")" {% (d) => functionOf(d[0], d[1], true) %}
  | "(" "..." ")"                {% (d) => functionOf(d[0], undefined, true) %}

parameters ->
    parameter                {% (d) => append(undefined, d[0]) %}
  | parameters "," parameter {% (d) => append(d[0], d[2]) %}

parameter ->
    specifiers                    {% (d) => ({ specifiers: d[0], declarator: ABSTRACT }) %}
  | specifiers declarator         {% (d) => ({ specifiers: d[0], declarator: d[1] }) %}
  | specifiers abstractDeclarator {% (d) => ({ specifiers: d[0], declarator: d[1] }) %}

typeName ->
    specifiers {% (d) => ({ kind: "typeName", specifiers: d[0], declarator: ABSTRACT, position: d[0][0].position }) %}
  | specifiers abstractDeclarator
      {% (d) => ({ kind: "typeName", specifiers: d[0], declarator: d[1], position: d[0][0].position }) %}

typeOrExpression -> typeName | expression

initialiser -> assignment | %braces {% (d) => d[0].value %}

# The second form is GNU C's old "member: value".
designation ->
    designators "="
  | %identifier ":" {% (d) => [{ kind: "member", name: d[0], position: d[0].position }] %}

designators ->
    designator             {% (d) => [d[0]] %}
  | designators designator {% (d) => join(d[0], [d[1]]) %}

designator ->
    "." %identifier {% (d) => ({ kind: "member", name: d[1], position: d[1].position }) %}
  | "[" range "]"   {% (d) => ({ kind: "index", ...d[1], position: d[0].position }) %}

range ->
    assignment                  {% (d) => ({ first: d[0] }) %}
  | assignment "..." assignment {% (d) => ({ first: d[0], last: d[2] }) %}

# Statements

statement ->
    expressionStatement
  | empty
  | assembly
  | %braces                     {% (d) => d[0].value %}
  | %identifier ":"             {% (d) => ({ kind: "label", name: d[0], position: d[0].position }) %}
  | %typedefName ":"            {% (d) => ({ kind: "label", name: d[0], position: d[0].position }) %}
  | "case" range ":"            {% (d) => ({ kind: "case", ...d[1], position: d[0].position }) %}
  | "default" ":"               {% (d) => ({ kind: "default", position: d[0].position }) %}
  | "if" "(" condition ")"      {% (d) => ({ kind: "ifHead", condition: d[2], position: d[0].position }) %}
  | "while" "(" condition ")"   {% (d) => ({ kind: "while", condition: d[2], position: d[0].position }) %}
  | "switch" "(" condition ")"  {% (d) => ({ kind: "switch", condition: d[2], position: d[0].position }) %}
  | "do"                        {% (d) => ({ kind: "doHead", position: d[0].position }) %}
  | "for" "(" forInitial forCondition forStep
      {% (d) => ({ kind: "for", initial: d[2], condition: d[3], step: d[4], position: d[0].position }) %}
  | "goto" %identifier ";"      {% (d) => ({ kind: "goto", label: d[1], position: d[0].position }) %}
  | "goto" "*" expression ";"   {% (d) => ({ kind: "computedGoto", target: d[2], position: d[0].position }) %}
  | "break" ";"                 {% (d) => ({ kind: "break", position: d[0].position }) %}
  | "continue" ";"              {% (d) => ({ kind: "continue", position: d[0].position }) %}
  | "return" ";"                {% (d) => ({ kind: "return", position: d[0].position }) %}
  | "return" expression ";"     {% (d) => ({ kind: "return", value: d[1], position: d[0].position }) %}
  | "__label__" identifiers ";" {% (d) => ({ kind: "localLabels", names: toArray(d[1]), position: d[0].position }) %}

expressionStatement -> expression ";" {% (d) => ({ kind: "expression", expression: d[0], position: d[0].position }) %}

condition -> expression

forInitial -> declaration | expressionStatement | empty

forCondition -> ";" {% () => undefined %} | expression ";"

forStep -> ")" {% () => undefined %} | expression ")"

identifiers ->
    %identifier                 {% (d) => append(undefined, d[0]) %}
  | identifiers "," %identifier {% (d) => append(d[0], d[2]) %}

# Expressions

expression ->
    chain                {% (d) => fold(d[0]) %}
  | expression "," chain {% (d) => binary(d[0], d[1], fold(d[2])) %}

assignment -> chain {% (d) => fold(d[0]) %}

chain ->
    cast                          {% (d) => ({ operand: d[0], pending: undefined }) %}
  | chain %infix cast             {% (d) => extend(d[0], d[1], d[2]) %}
  | chain "?" consequent cast     {% (d) => extend(d[0], d[1], d[3], d[2]) %}

consequent -> expression ":" | ":" {% () => undefined %}

cast ->
    unary
  | "(" typeName ")" cast {% (d) => ({ kind: "cast", type: d[1], operand: d[3], position: d[0].position }) %}

unary ->
    postfix
  | %prefix cast      {% (d) => ({ kind: "prefix", operator: d[0].text, operand: d[1], position: d[0].position }) %}
  | %sizeOrAlignment measured {% (d) => ({ kind: "sizeOrAlignment", operator: d[0].text, operand: d[1], position: d[0].position }) %}

measured -> unary | "(" typeName ")" {% (d) => d[1] %}

postfix ->
    %identifier                {% (d) => nameExpression(d[0]) %}
  | %literal                   {% (d) => d[0].value %}
  | %string                    {% (d) => d[0].value %}
  | "(" expression ")"         {% (d) => d[1] %}
  | "(" %braces ")"            {% (d) => ({ kind: "statements", body: d[1].value, position: d[0].position }) %}
  | "(" typeName ")" %braces
      {% (d) => ({ kind: "compoundLiteral", type: d[1], braces: d[3].value, position: d[0].position }) %}
  | "_Generic" "(" assignment associations ")"
      {% (d) => ({ kind: "generic", control: d[2], associations: toArray(d[3]), position: d[0].position }) %}
  | %typedBuiltin "(" builtinArgument "," builtinArgument ")"
      {% (d) => ({ kind: "typedBuiltin", name: d[0].text, arguments: [d[2], d[4]], position: d[0].position }) %}
  | postfix "(" callEnd        {% (d) => call(d[0], d[2]) %}
  | postfix "[" expression "]" {% (d) => ({ kind: "subscript", array: d[0], index: d[2], position: d[1].position }) %}
  | postfix %selector %identifier
      {% (d) => ({ kind: "member", object: d[0], member: d[2], arrow: d[1].text === "->", position: d[2].position }) %}
  | postfix %step {% (d) => ({ kind: "postfix", operator: d[1].text, operand: d[0], position: d[1].position }) %}

callEnd -> ")" {% () => undefined %} | arguments ")"

arguments ->
    argument               {% (d) => append(undefined, d[0]) %}
  | arguments "," argument {% (d) => append(d[0], d[2]) %}

argument -> chain {% (d) => fold(d[0]) %}

builtinArgument -> typeName | assignment

associations ->
    association              {% (d) => append(undefined, d[0]) %}
  | associations association {% (d) => append(d[0], d[1]) %}

association ->
    "," typeName ":" assignment  {% (d) => ({ type: d[1], value: d[3] }) %}
  | "," "default" ":" assignment {% (d) => ({ value: d[3] }) %}
