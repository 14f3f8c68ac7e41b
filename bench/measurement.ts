export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** Such as `at most 5`. It is shown beside the value, and never fails a run. */
  readonly target?: string;
}

export interface MeasurementOptions {
  /** The folder of the add-in whose start-up is timed. */
  readonly addIn: string;
}

/** Anything that is measured beside the kernels. run.ts lists them. */
export type Measurement = (options: MeasurementOptions) => Promise<Figure[]>;
