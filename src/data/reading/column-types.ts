// Typed values reach the readers as text. So that none is read as something else, a column whose text could mislead
// declares its type, and what it may be used for.

export interface ColumnType {
  /** As messages call it. */
  readonly name: string;
  readonly serves?: keyof typeof USES;
}

export type ColumnTypes = ReadonlyMap<string, ColumnType>;

const USES = {
  ids: /^(id|user|friend|reader|owner|filter)$/,
  times: /^(time|month|joined|since|until|filter)(:|$)/,
  latencies: /^(latency:|filter$)/,
};

export const BYTES: ColumnType = { name: "bytes", serves: "ids" };
export const DURATION: ColumnType = { name: "duration", serves: "latencies" };

export const isUsableAs = ({ serves }: ColumnType, use: string): boolean =>
  serves !== undefined && USES[serves].test(use);
