# What C++ adds to the common grammar.
#
# The feeder makes one terminal of a qualified name, of an operator's name and of a constructor's initialisers. It gives
# %specialName for a constructor or a destructor, and %conversion for the "operator" of a conversion function.

@{%
import { ABSTRACT, append, declaration, extend, functionDefinition, functionDerivation, join, NONE, toArray } from "../../../syntax/build.ts";
import { aliasDeclaration, extension, specialMember, splitLength, withoutType } from "./extensions.ts";
%}

# Start symbols

externalDeclaration ->
    specialDefinition
  | functionDeclarator %braces              {% (d) => functionDefinition(NONE, d[0], d[1]) %}
  | "namespace" %braces                     {% (d) => extension("namespace", d[0], { body: d[1].value }) %}
  | "namespace" %identifier %braces         {% (d) => extension("namespace", d[0], { name: d[1], body: d[2].value }) %}
  | "inlineNamespace" %identifier %braces
      {% (d) => extension("namespace", d[0], { name: d[1], body: d[2].value, inline: true }) %}
  | %linkage %braces                        {% (d) => extension("linkage", d[0], { language: d[0].value, content: d[1].value }) %}
  | %linkage externalDeclaration            {% (d) => extension("linkage", d[0], { language: d[0].value, content: d[1] }) %}

member ->
    specialDefinition
  | using
  | specifiers functionDeclarator %braces {% (d) => functionDefinition(d[0], d[1], d[2]) %}
  | %access ":"                           {% (d) => extension("access", d[0], { access: d[0].text }) %}

parenthesisedArguments -> callEnd {% (d) => toArray(d[0]) %}

# Declarations

definition ->
    using
  | "namespace" %identifier "=" %identifier ";" {% (d) => extension("namespaceAlias", d[0], { name: d[1], target: d[3] }) %}

using ->
    "using" "namespace" %identifier ";"    {% (d) => extension("usingDirective", d[0], { name: d[2] }) %}
  | "using" %identifier ";"                {% (d) => extension("usingDeclaration", d[0], { name: d[1] }) %}
  | "using" %identifier "=" typeName ";"   {% (d) => aliasDeclaration(d[1], d[3]) %}

specialDefinition ->
    special ";"                 {% (d) => declaration(d[0].specifiers, append(undefined, d[0].declarator)) %}
  | special "=" initialiser ";"
      {% (d) => declaration(d[0].specifiers, append(undefined, { ...d[0].declarator, initialiser: d[2] })) %}
  | special %braces             {% (d) => functionDefinition(d[0].specifiers, d[0].declarator, d[1]) %}
  | special %memberInitialisers %braces
      {% (d) => ({ ...functionDefinition(d[0].specifiers, d[0].declarator, d[2]), memberInitialisers: d[1].value }) %}

special ->
    specialDeclarator
  | modifiers specialDeclarator {% (d) => ({ ...d[1], specifiers: join(d[0], d[1].specifiers) }) %}

specialDeclarator ->
    %specialName parameterList                {% (d) => specialMember(withoutType(d[0]), d[0], [d[1]]) %}
  | %conversion plainType parameterList
      {% (d) => specialMember(d[1].specifiers, d[0], [...d[1].declarator.derivations, d[2]]) %}

# A type with no brackets of any kind in its declarator.
plainType ->
    typed             {% (d) => ({ kind: "typeName", specifiers: d[0], declarator: ABSTRACT, position: d[0][0].position }) %}
  | plainType pointer {% (d) => ({ ...d[0], declarator: { derivations: join(d[0].declarator.derivations, [d[1]]) } }) %}

typeSpecifier ->
    class
  | decltype
  | tagKeyword %identifier %opaqueBase typed {% (d) => ({ ...d[0], name: d[1], underlying: d[3] }) %}

decltype -> "decltype" "(" expression ")"
  {% (d) => ({ kind: "typeof", unqualified: false, operand: extension("decltype", d[0], { operand: d[2], parenthesised: d[0].value }), position: d[0].position }) %}

class ->
    classKey %identifier                          {% (d) => ({ ...d[0], name: d[1] }) %}
  | classKey classBody                            {% (d) => ({ ...d[0], ...d[1] }) %}
  | classKey %identifier classBody                {% (d) => ({ ...d[0], name: d[1], ...d[2] }) %}
  | classKey %identifier %virtSpecifier classBody {% (d) => ({ ...d[0], name: d[1], ...d[3], final: true }) %}

classKey ->
    %classKey            {% (d) => ({ kind: "tag", keyword: d[0].text, attributes: NONE, position: d[0].position }) %}
  | classKey %attributes {% (d) => ({ ...d[0], attributes: join(d[0].attributes, d[1].value.list) }) %}

classBody ->
    %braces           {% (d) => ({ body: d[0].value }) %}
  | ":" bases %braces {% (d) => ({ bases: d[1], body: d[2].value }) %}

bases -> base {% (d) => [d[0]] %} | bases "," base {% (d) => join(d[0], [d[2]]) %}

base ->
    %typedefName  {% (d) => ({ name: d[0] }) %}
  | %access base  {% (d) => ({ ...d[1], access: d[0].text }) %}
  | %storage base {% (d) => ({ ...d[1], virtual: d[0] }) %}

initDeclarator ->
    bracedDeclarator
  | objectDeclarator "(" arguments ")"
      {% (d) => ({ ...d[0], initialiser: extension("arguments", d[1], { list: toArray(d[2]) }) }) %}

memberDeclarator ->
    bracedDeclarator
  | fullDeclarator "=" initialiser {% (d) => ({ ...d[0], initialiser: d[2] }) %}

bracedDeclarator -> objectDeclarator %braces {% (d) => ({ ...d[0], initialiser: d[1].value }) %}

objectDeclarator -> fullDeclarator {% (d, _, reject) => (functionDerivation(d[0].declarator) ? reject : d[0]) %}

initialiser ->
    "default" {% (d) => extension("defaulted", d[0], {}) %}
  | "delete"  {% (d) => extension("deleted", d[0], {}) %}

pointer ->
    "&"  {% (d) => ({ kind: "reference", rvalue: false, position: d[0].position }) %}
  | "&&" {% (d) => ({ kind: "reference", rvalue: true, position: d[0].position }) %}
  | "&" %qualifier {% (d) => ({ kind: "reference", rvalue: false, position: d[0].position }) %}

parameterList ->
    parameterList functionQualifier {% (d) => ({ ...d[0], qualifiers: join(d[0].qualifiers ?? NONE, [d[1].value]) }) %}
  | parameterList "->" plainType    {% (d) => ({ ...d[0], trailing: d[2] }) %}

functionQualifier -> %qualifier | %virtSpecifier

parameter -> parameter "=" initialiser {% (d, _, reject) => (d[0].defaultValue ? reject : { ...d[0], defaultValue: d[2] }) %}

# Statements

statement ->
    "return" list ";" {% (d) => ({ kind: "return", value: d[1], position: d[0].position }) %}
  | "for" "(" specifiers declarator ":" initialiser ")"
      {% (d) => ({ kind: "extensionHead", specifiers: d[2], declarator: d[3], range: d[5], position: d[0].position }) %}

condition ->
    declaredCondition
  | forInitial expression        {% (d) => extension("prepared", d[0], { initial: d[0], value: d[1] }) %}

declaredCondition -> specifiers declarator "=" initialiser
  {% (d) => extension("prepared", d[1].name, {
    initial: declaration(d[0], append(undefined, { declarator: d[1], attributes: NONE, initialiser: d[3] })),
    value: { kind: "name", name: d[1].name, position: d[1].name.position },
  }) %}

# Expressions

list -> %braces {% (d) => extension("list", d[0], { braces: d[0].value }) %}

argument -> list

chain -> chain %infix list {% (d) => extend(d[0], d[1], d[2]) %}

postfix ->
    "this"                 {% (d) => extension("this", d[0], {}) %}
  | simpleType constructorArguments {% (d) => extension("construction", d[0], { type: d[0], source: d[1] }) %}
  | postfix "[" list "]"   {% (d) => ({ kind: "subscript", array: d[0], index: d[2], position: d[1].position }) %}
  | %namedCast "<" typeName ">" "(" expression ")"
      {% (d) => extension("namedCast", d[0], { cast: d[0].text, type: d[2], operand: d[5] }) %}

simpleType -> simpleSpecifier
  {% (d) => ({ kind: "typeName", specifiers: [d[0]], declarator: ABSTRACT, position: d[0].position }) %}

simpleSpecifier ->
    %typeKeyword {% (d) => d[0].value %}
  | %typedefName {% (d) => ({ kind: "typedefName", name: d[0], position: d[0].position }) %}
  | decltype

constructorArguments ->
    "(" callEnd {% (d) => extension("arguments", d[0], { list: toArray(d[1]) }) %}
  | %braces     {% (d) => d[0].value %}

unary ->
    new
  | new constructorArguments {% (d) => ({ ...d[0], source: d[1] }) %}
  | "delete" cast            {% (d) => extension("delete", d[0], { operand: d[1], array: false, global: d[0].text !== "delete" }) %}
  | "delete" "[" "]" cast    {% (d) => extension("delete", d[0], { operand: d[3], array: true, global: d[0].text !== "delete" }) %}

new ->
    "new" newType                   {% (d) => extension("new", d[0], { ...d[1], placement: NONE, global: d[0].text !== "new" }) %}
  | "new" "(" typeName ")"          {% (d) => extension("new", d[0], { ...splitLength(d[2]), placement: NONE, global: d[0].text !== "new" }) %}
  | "new" "(" arguments ")" newType {% (d) => extension("new", d[0], { ...d[4], placement: toArray(d[2]), global: d[0].text !== "new" }) %}

newType ->
    plainType                  {% (d) => ({ element: d[0], lengths: NONE }) %}
  | newType "[" expression "]" {% (d) => ({ ...d[0], lengths: join(d[0].lengths, [d[2]]) }) %}
