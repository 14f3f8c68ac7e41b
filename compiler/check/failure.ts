/** Abandons an expression or a declarator whose error has been reported. `Checker.attempt` catches it. */
export class CheckFailure extends Error {}

let failure: CheckFailure | undefined;

/** One instance serves, since making an error is slow and a poisoned name may be used many times. */
export function abandon(): never {
  failure ??= new CheckFailure();
  throw failure;
}
