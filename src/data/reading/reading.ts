// How files were understood, as `dataset info` shows it.

export interface ReadColumn {
  readonly heading: string;
  /** Absent for a column that is ignored. */
  readonly use?: string;
}

export interface FileReading {
  readonly file: string;
  /** Why it was not read. It then has nothing else. */
  readonly leftOut?: string;
  /** Such as "edges" or "users". */
  readonly role?: string;
  readonly format?: string;
  /** Where it lies in several files. */
  readonly parts?: readonly string[];
  /** `used` and the counts by reason in `leftOut` add up to `total`. Parquet and NumPy have rows for lines. */
  readonly lines?: {
    readonly total: number;
    readonly used: number;
    readonly leftOut: Readonly<Record<string, number>>;
  };
  readonly columns?: readonly ReadColumn[];
  /** By the use of each cell. */
  readonly firstRows?: readonly Readonly<Record<string, string>>[];
  readonly notes?: readonly string[];
  /** The options that repeat this reading. */
  readonly flags?: Readonly<Record<string, string | number | boolean>>;
}
