# What C keeps from before its first standard, and C++ does not: implicit int, and parameters listed by name.

@{%
import { append, declaration, derive, functionDefinition, functionDerivation, functionOf, NONE, toArray } from "./build.ts";
%}

specifiers -> modifiers

externalDeclaration ->
    initDeclarators ";"        {% (d) => declaration(NONE, d[0]) %}
  | functionDeclarator %braces {% (d) => functionDefinition(NONE, d[0], d[1]) %}
  | oldDeclarator parameterDeclarations %braces            {% (d) => functionDefinition(NONE, d[0], d[2], d[1]) %}
  | specifiers oldDeclarator parameterDeclarations %braces {% (d) => functionDefinition(d[0], d[1], d[3], d[2]) %}

directDeclarator -> directDeclarator "(" identifiers ")"
  {% (d) => derive({ ...functionOf(d[1]), identifiers: toArray(d[2]) }, d[0]) %}

oldDeclarator -> declarator
  {% (d, _, reject) => (functionDerivation(d[0])?.identifiers ? { declarator: d[0], attributes: NONE } : reject) %}

parameterDeclarations ->
    parameterDeclaration                       {% (d) => append(undefined, d[0]) %}
  | parameterDeclarations parameterDeclaration {% (d) => append(d[0], d[1]) %}

parameterDeclaration -> specifiers initDeclarators ";" {% (d) => declaration(d[0], d[1]) %}

# GNU C's old "[index] value".
designation -> "[" range "]" {% (d) => [{ kind: "index", ...d[1], position: d[0].position }] %}

# "[*]", a variable length that a prototype leaves open.
arrayLength -> "*" "]" {% (d) => ({ kind: "number", text: "1", position: d[0].position }) %}
