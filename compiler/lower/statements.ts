import type { Block, Value } from "../ir/ir.ts";
import type { Expression, ResultType, Statement } from "../tree/tree.ts";
import type { FunctionContext } from "./context.ts";
import { alignmentOf, ExpressionLowering, scalarType } from "./expressions.ts";
import { type Case, lowerSwitch } from "./switch.ts";

type Of<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

/** A statement to lower, or what to do between two of them. */
type Task = Statement | (() => void);

/** A loop is inverted if lowering its test makes no more values than this. */
const LARGEST_REPEATED_TEST = 80;

/** Works from a stack of tasks, so that a long `else if` chain does not nest the host's calls. */
export class StatementLowering {
  private readonly expressions: ExpressionLowering;
  /** Every computed goto jumps to this block, which switches on the label's number. */
  private dispatcher: { readonly block: Block; readonly position: number } | undefined;

  /** @param returned Where an aggregate result is to be written. */
  constructor(
    private readonly context: FunctionContext,
    private readonly result: ResultType,
    private readonly returned: Value | undefined,
  ) {
    this.expressions = new ExpressionLowering(context, (statements) => this.lower(statements));
  }

  lowerBody(body: Statement): void {
    this.lower([body]);
    this.return(undefined);
    this.dispatchComputedGotos();
  }

  private lower(statements: readonly Statement[]): void {
    const tasks: Task[] = statements.toReversed();
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      if (typeof task === "function") task();
      else {
        const next = this.begin(task);
        if (next) for (let index = next.length - 1; index >= 0; index--) tasks.push(next[index]);
      }
    }
  }

  /** Lowers the start of a statement, and gives what is left of it. */
  private begin(statement: Statement): readonly Task[] | undefined {
    const { context, expressions } = this;
    const scope = context.openScope();
    context.position = statement.position;
    switch (statement.kind) {
      case "block":
        for (const local of statement.locals ?? []) context.declare(local);
        return [...statement.statements, () => context.closeScope(scope)];
      case "if":
        return this.if(statement);
      case "loop":
        return this.loop(statement);
      case "expression": {
        const { expression } = statement;
        if (expression.kind === "sequence") {
          const { statements, value } = expression;
          return value
            ? [...statements, { kind: "expression", expression: value, position: value.position }]
            : statements;
        }
        expressions.value(expression);
        break;
      }
      case "switch": {
        const value = expressions.value(statement.value);
        const cases = statement.cases.map(({ low, high, label }) => ({ low, high, target: context.blockOf(label) }));
        context.position = statement.position;
        lowerSwitch(context, value, scalarType(statement.value), cases, context.blockOf(statement.otherwise));
        context.startUnreachable();
        break;
      }
      case "label":
        context.enter(context.blockOf(statement.label));
        break;
      case "goto":
        context.jump(context.blockOf(statement.label));
        context.startUnreachable();
        break;
      case "computedGoto": {
        const target = expressions.value(statement.target);
        this.dispatcher ??= { block: context.procedure.addBlock(), position: statement.position };
        context.jump(this.dispatcher.block, [target]);
        context.startUnreachable();
        break;
      }
      case "return":
        this.return(statement.value);
        context.startUnreachable();
        break;
      case "saveStack":
        context.store("i32", context.addressOf(statement.local), context.emit("stack.save", "i32", [], undefined));
        break;
      case "restoreStack":
        context.emit("stack.restore", "void", [context.load("i32", context.addressOf(statement.local))], undefined);
        break;
    }
    context.closeScope(scope);
    return undefined;
  }

  private test(condition: Expression, whenTrue: Block, whenFalse: Block): void {
    const scope = this.context.openScope();
    this.expressions.condition(condition, whenTrue, whenFalse);
    this.context.closeScope(scope);
  }

  private if({ condition, consequent, alternative }: Of<"if">): Task[] {
    const { context } = this;
    const whenTrue = context.procedure.addBlock();
    const join = context.procedure.addBlock();
    const whenFalse = alternative ? context.procedure.addBlock() : join;
    this.test(condition, whenTrue, whenFalse);
    context.block = whenTrue;
    const finish = (): void => context.enter(join);
    if (!alternative) return [consequent, finish];
    const skipAlternative = (): void => {
      context.jump(join);
      context.block = whenFalse;
    };
    return [consequent, skipAlternative, alternative, finish];
  }

  /**
   * Loop inversion: a small test is emitted both before the loop and at its bottom, so that each iteration takes one
   * branch and no jump.
   */
  private loop({ testFirst, condition, body, step, continueLabel, breakLabel, position }: Of<"loop">): Task[] {
    const { context } = this;
    const { procedure } = context;
    const top = procedure.addBlock();
    const after = context.blockOf(breakLabel);
    let again = top;
    let bottomTest = condition;
    if (condition && testFirst) {
      const head = procedure.addBlock();
      context.enter(head);
      const values = procedure.valueCount;
      const labels = context.labels.size;
      this.test(condition, top, after);
      if (procedure.valueCount - values > LARGEST_REPEATED_TEST || context.labels.size > labels) {
        again = head;
        bottomTest = undefined;
      }
    } else context.jump(top);
    context.block = top;

    const close = (): void => {
      context.position = position;
      if (bottomTest) this.test(bottomTest, again, after);
      else context.jump(again);
      context.block = after;
    };
    const stepping: Task[] = step ? [{ kind: "expression", expression: step, position: step.position }] : [];
    const resume = (): void => {
      if (context.labels.has(continueLabel)) context.enter(context.blockOf(continueLabel));
    };
    return [body, resume, ...stepping, close];
  }

  private return(expression: Expression | undefined): void {
    const { context, result, returned } = this;
    const { procedure, position } = context;
    const evaluated = expression && this.expressions.value(expression);
    const value = expression?.type === "void" ? undefined : evaluated;
    context.position = position;
    if (returned && typeof result !== "string") {
      if (value && expression)
        context.copy(returned, value, result.size, Math.min(result.alignment, alignmentOf(expression)));
      else context.emit("fill", "void", [returned, context.word(0), context.word(result.size)], result.alignment);
    }
    const operands = procedure.result === "void" ? [] : [value ?? procedure.constant(procedure.result, 0)];
    context.terminate("return", operands, undefined);
  }

  private dispatchComputedGotos(): void {
    const { context, dispatcher } = this;
    if (!dispatcher) return;
    const cases: Case[] = [];
    for (const [label, target] of context.labels) {
      const number = context.unit.labelNumbers.get(label);
      if (number) cases.push({ low: BigInt(number), high: BigInt(number), target });
    }
    context.position = dispatcher.position;
    context.startUnreachable();
    const stray = context.block;
    context.terminate("trap", [], "bad address: a computed goto leads to no label of this function");
    context.block = dispatcher.block;
    lowerSwitch(context, context.procedure.addParameter(dispatcher.block, "i32"), "u32", cases, stray);
  }
}
