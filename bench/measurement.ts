export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** Such as `at most 5`. It is shown beside the value, and never fails a run. */
  readonly target?: string;
}

export interface MeasurementOptions {
  readonly runs: number;
  /** The folder of the add-in whose start-up is timed. */
  readonly addIn: string;
}

/** Anything that is measured beside the kernels. run.ts lists them. */
export type Measurement = (options: MeasurementOptions) => Promise<Figure[]>;

/** Measures each subject once a round, to spread its samples over time, and keeps the one with the lowest `cost`. */
export function bestOfRounds<Subject, Result>(
  subjects: readonly Subject[],
  rounds: number,
  measure: (subject: Subject) => Result,
  cost: (result: Result) => number,
): Result[] {
  const samples = Array.from({ length: rounds }, () => subjects.map(measure));
  return samples.reduce((best, next) => best.map((one, index) => (cost(next[index]) < cost(one) ? next[index] : one)));
}
