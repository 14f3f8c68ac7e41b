import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Expressions } from "../../../compiler/check/expressions/expressions.ts";
import { FunctionBody } from "../../../compiler/check/model/body.ts";
import { Scope } from "../../../compiler/check/model/scope.ts";
import { checkerFor } from "../../../compiler/dialects/dialects.ts";
import { CompilationStopped } from "../../../compiler/source/position.ts";
import { describe as describeType } from "../../../compiler/types/describe.ts";
import { SH_MODEL } from "../../../runtime/device.ts";
import { compileC } from "../../support/run.ts";
import { run as preprocess } from "../preprocessor/support.ts";

/** Checks the declarations, and then offers to check the expression after them, as often as a test likes. */
function probe(language, declarations, expression) {
  const { tokens, sources, reporter } = preprocess(`${declarations} (${expression})`, { language });
  const target = { model: SH_MODEL };
  const checker = checkerFor({ tokens, language, target, library: false, locator: sources, reporter });
  const open = tokens.findIndex((_, index) => checker.tokens.closer(index) === tokens.length - 1);
  checker.declarations.externalDeclarations({ start: 0, end: open, position: 0 });
  const check = () => {
    const node = checker.parser.attributeArgument({ start: open + 1, end: tokens.length - 1, position: 0 });
    return node && describeType(checker.expressions.check(node).type);
  };
  return {
    checker,
    silently: () => checker.report.silently(check),
    really: () => checker.report.attempt(check),
    messages: () => reporter.list.map(({ message }) => message),
  };
}

describe("a silent check", () => {
  test("gives the result of what is valid", () => {
    const { silently, messages } = probe("c++", "char f(int); double f(double);", "f(1.5f)");
    expect(silently()).toBe("'double'");
    expect(messages()).toEqual([]);
  });

  test.each([
    ["c", "int count;", "cont + 1", "'cont' is not declared; did you mean 'count'?"],
    ["c", "", "1 +", "expected an expression before ')'"],
    ["c", "", "sizeof(struct s { int a; int a; })", "there is already a member 'a'"],
    ["c", "", "sizeof(struct s { void a; })", "the member 'a' has the incomplete type 'void'"],
    ["c++", "", "space::x", "'space' is not a known namespace, class or enum"],
    ["c++", "class C { int hidden; } c;", "c.hidden", "'hidden' is private in 'C'"],
    ["c++", "void f(int); void f(long);", "f(1.5)", "this call of 'f' is ambiguous"],
    ["c++", "struct P { int x; }; void f(P); void f(char *);", "f({y})", "'y' is not declared"],
  ])("in %s after `%s` rejects `%s`, and leaves the error to a real check", (language, before, expression, error) => {
    const { silently, really, messages } = probe(language, before, expression);
    expect([silently(), silently()]).toEqual([undefined, undefined]);
    expect(messages()).toEqual([]);
    really();
    expect(messages()).toEqual([error]);
  });

  test("leaves a warning to a real check", () => {
    const { silently, really, messages } = probe("c", "", "later(1)");
    expect(silently()).toBe("'int'");
    expect(messages()).toEqual([]);
    expect(really()).toBe("'int'");
    expect(messages()).toEqual(["'later' is called without being declared"]);
  });

  test.each(["c", "c++", "lsi"])("in %s declares nothing", (language) => {
    const { checker, silently } = probe(language, "", "sizeof(struct s { int a; }) + sizeof(struct t *)");
    expect(silently()).toBeDefined();
    expect([...checker.context.fileScope.tags.keys()]).toEqual([]);
  });

  test("that fails deep inside leaves the context and the nesting as they were", () => {
    const { checker, silently } = probe("c++", "struct S { int a[2]; };", "sizeof(S{{1, sizeof(int (*)(char[x]))}})");
    const before = checker.context.save();
    expect(silently()).toBeUndefined();
    for (const [field, value] of Object.entries(before)) expect(checker.context[field], field).toBe(value);
    expect(checker.nesting.depth).toBe(0);
  });

  test("hides no error in the body of a function that it needs", () => {
    const { silently, messages } = probe("c++", "struct M { M(int); }; struct S { M m; };", "new S");
    silently();
    expect(messages()).toEqual(["'M::M' takes 1 argument, not 0"]);
  });

  test("does not take a missing feature for an invalid program", () => {
    const { silently, messages } = probe("c++", "struct S { int a; };", "&S::a");
    expect(silently).toThrow(CompilationStopped);
    expect(messages()).toEqual(["pointers to members are not supported ('S::a')"]);
  });
});

describe("trying every full expression silently first changes neither the image nor the messages", () => {
  function tryEverythingFirst() {
    const { check } = Expressions.prototype;
    let depth = 0;
    const spy = vi.spyOn(Expressions.prototype, "check").mockImplementation(function (node) {
      try {
        if (depth++ === 0) this.report.silently(() => check.call(this, node));
        return check.call(this, node);
      } finally {
        depth--;
      }
    });
    onTestFinished(() => spy.mockRestore());
    return spy;
  }

  const folder = new URL("../dialects/cpp/programs/", import.meta.url);
  const programs = readdirSync(folder).filter((name) => name.endsWith(".cpp"));
  test.each([
    ...programs.map((name) => [name, readFileSync(new URL(name, folder))]),
    [
      "jumps.c",
      `int main(int n) {
        for (;;) n += ({ int a[n]; if (n > 3) break; if (n > 2) goto out; here: a[0] = (int){n}; sizeof a; });
        out: return ({ _Pragma("pack(push, 1)") struct { char c; int i; } s; _Pragma("pack(pop)") sizeof s; });
      }`,
    ],
    ["errors.c", "int main(void) { char *p = 1 + 1; f(p); return q + ({ struct none n; 1; }); }"],
  ])("%s", (name, source) => {
    const { image, diagnostics } = compileC(source, { name });
    expect(image === undefined).toBe(name === "errors.c");
    const spy = tryEverythingFirst();
    const tried = compileC(source, { name });
    expect(spy).toHaveBeenCalled();
    expect(tried.diagnostics).toEqual(diagnostics);
    expect(tried.image).toEqual(image);
  });
});

describe("a saved context", () => {
  test("takes a check back to where it was saved", () => {
    const { checker, really } = probe("c", "int x;", "x");
    const { context, types } = checker;
    const block = new Scope(context.scope);
    block.names.set("x", { kind: "constant", type: types.longLong, value: 1n, position: 0 });
    const saved = context.within(block, () => context.save());
    expect([really(), context.swap(saved, really), really()]).toEqual(["'int'", "'long long'", "'int'"]);
    context.restore(saved);
    expect(really()).toBe("'long long'");
  });

  test("is swapped out again when its action throws", () => {
    const { context, types } = probe("c", "", "0").checker;
    const inner = context.forFunction(new FunctionBody("f", types.int, false));
    expect(() => context.swap(inner, () => JSON.parse(context.body.name))).toThrow(SyntaxError);
    expect(context.body).toBeUndefined();
  });
});
