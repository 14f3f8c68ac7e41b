// Static objects that need code: they are built before `main`, or on first passing, and destroyed at exit.

import { DEFAULT_PRIORITY } from "../../../check/declarations/attributes.ts";
import type { Functions } from "../../../check/declarations/functions.ts";
import type { Calls } from "../../../check/expressions/calls.ts";
import type { Conversions } from "../../../check/expressions/conversions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { designateStatic } from "../../../check/model/operand.ts";
import type { Output } from "../../../check/model/output.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Position } from "../../../source/position.ts";
import { NONE } from "../../../syntax/build.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import type { Global, Statement } from "../../../tree/tree.ts";
import { arrayOf, functionReturning, type Type } from "../../../types/type.ts";
import { libraryFunction } from "../model/operands.ts";
import type { Objects } from "./objects.ts";

interface Needs extends Basics {
  readonly output: Output;
  readonly conversions: Conversions;
  readonly calls: Calls;
  readonly functions: Functions;
  readonly objects: Objects;
}

export class Statics extends CheckerPart<Needs> {
  private readonly atStart: Statement[] = [];

  runAtStart(statements: readonly Statement[]): readonly Statement[] {
    for (const statement of statements) this.atStart.push(statement);
    return NONE;
  }

  /** With `shared`, an object that many units define, it is once in the whole program. */
  runOnce(statements: readonly Statement[], { text, position }: Name, shared?: Global): readonly Statement[] {
    if (statements.length === 0) return NONE;
    const guard = this.variable(`guard of ${text}`, this.types.bool, position);
    if (shared)
      Object.assign(guard.global, { linkName: `guard of ${shared.linkName}`, linkage: "external", weak: true });
    const { place } = designateStatic(guard, position);
    const condition = nodes.compareWithZero("u8", "==", nodes.load(place, position));
    const consequent = nodes.block([nodes.store(place, nodes.number("u8", 1, position)), ...statements], position);
    return [{ kind: "if", condition, consequent, position }];
  }

  destroyAtExit(entity: StaticEntity): Statement[] {
    const { types } = this;
    const { conversions, objects, calls } = this.parts;
    const { position, global } = entity;
    const statements = objects.destroy(designateStatic(entity, position));
    if (statements.length === 0) return [];
    const handler = this.function(`destructor of ${global.name}`, statements, position);
    const link = this.variable(`exit handler of ${global.name}`, arrayOf(types.pointerTo(types.void), 2), position);
    const register = libraryFunction("__add_exit_handler", functionReturning(types.void), position);
    const call = calls.invoke(
      register,
      [link, handler].map((each) => designateStatic(each, position)),
      position,
    );
    return [nodes.evaluate(conversions.discard(call))];
  }

  private variable(name: string, type: Type, position: Position): StaticEntity {
    const { output } = this.parts;
    const entity = output.newStatic(name, type, position);
    output.defineObject(entity.global, type, output.newData());
    return entity;
  }

  private function(name: string, statements: readonly Statement[], position: Position): StaticEntity {
    const { types } = this;
    const { functions, output } = this.parts;
    const type = functionReturning(types.void, []);
    const entity = output.newStatic(name, type, position);
    functions.emit(entity, type, position, () => ({ parameters: [], prologue: statements }));
    return entity;
  }

  finish(): void {
    const [first] = this.atStart;
    if (first)
      this.function("static initialisers", this.atStart, first.position).constructorPriority = DEFAULT_PRIORITY;
  }
}
