// Tells from their content which two columns of a table hold the ends of edges.
import type { UserIds } from "../../../model/dataset.js";

export type Pair = readonly [number, number];

export interface Evidence {
  /** The columns to take, or the likelier of two readings. */
  readonly columns: Pair;
  /** Why the first guess is doubted, as a phrase that follows "column N". */
  readonly doubt?: { readonly column: number; readonly why: string };
  /** The reading that remains possible beside `columns`. */
  readonly rival?: Pair;
}

interface Profile {
  readonly values: Set<string>;
  readonly isNumbers: boolean;
  readonly least: number;
  readonly most: number;
  readonly isRising: boolean;
  readonly isCounter: boolean;
  /** What shows that these are no ids. */
  readonly fault?: string;
  readonly isKnown: boolean;
}

const MOST_COLUMNS = 24;
const FEWEST_ROWS = 4;
const TIME = /^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?:\d\d(:\d\d)?)([T ].*)?$/;

function profileOf(cells: readonly string[], run: number, known?: UserIds): Profile {
  const values = new Set(cells);
  const numbers = cells.map((cell) => (cell === "" ? Number.NaN : Number(cell)));
  const isNumbers = !numbers.some(Number.isNaN);
  const knownCount = known === undefined ? 0 : [...values].filter((id) => known.indexOf(id) >= 0).length;
  const isKnown = knownCount >= 0.9 * values.size;
  const faults = {
    "is often empty": cells.filter((cell) => cell === "").length > cells.length / 2,
    "holds times": !isKnown && cells.every((cell) => TIME.test(cell)),
    "holds fractions": !isKnown && isNumbers && numbers.some((number) => !Number.isInteger(number)),
    "has one value": values.size === 1,
  };
  const isRising = isNumbers && numbers.every((number, at) => at === 0 || number >= numbers[at - 1]);
  const steps = numbers.slice(1, run).map((number, at) => Math.abs(number - numbers[at]));
  return {
    values,
    isNumbers,
    isRising,
    isKnown,
    least: Math.min(...numbers),
    most: Math.max(...numbers),
    // Deleted rows leave gaps.
    isCounter: values.size === cells.length && steps.filter((step) => step === 1).length >= 0.6 * steps.length,
    fault: Object.entries(faults).find(([, holds]) => holds)?.[0],
  };
}

function shared(one: Profile, other: Profile): number {
  return [...one.values].filter((value) => other.values.has(value)).length;
}

/** Whether two columns draw on the same users. In a sparse sample they may share none, but span the same range. */
function areAlike(one: Profile, other: Profile, isWhole: boolean): boolean {
  if (one.fault !== undefined || other.fault !== undefined) return false;
  const [fewer, more] = [one.values.size, other.values.size].sort((a, b) => a - b);
  if (fewer >= 3 && fewer >= more / 10 && shared(one, other) >= fewer / 3) return true;
  if (fewer < 15) return false;
  if (!one.isNumbers || !other.isNumbers)
    return !isWhole && one.isNumbers === other.isNumbers && shared(one, other) > 0;
  const common = Math.min(one.most, other.most) - Math.max(one.least, other.least);
  const spans = [one.most - one.least, other.most - other.least];
  return common >= 0.7 * Math.min(...spans) && common >= Math.max(...spans) / (isWhole ? 4 : 100);
}

/**
 * `guess` stands unless its columns are doubted and two others look like the ends of edges. `rows` are a sample in the
 * file's order, of which the first `run` follow one another.
 */
export function weighColumns(
  rows: readonly (readonly string[])[],
  sample: { readonly run: number; readonly isWhole: boolean; readonly isNamed: boolean; readonly namesRowId: boolean },
  guess: Pair,
  known?: UserIds,
): Evidence {
  const { run, isWhole, isNamed } = sample;
  const width = Math.min(MOST_COLUMNS, Math.max(...rows.map((cells) => cells.length)));
  if (width < 3 || rows.length < FEWEST_ROWS || Math.max(...guess) >= width) return { columns: guess };
  const profiles = Array.from({ length: width }, (_, column) =>
    profileOf(
      rows.map((cells) => cells[column] ?? ""),
      run,
      known,
    ),
  );
  const [first, second] = guess.map((column) => profiles[column]);
  const overlap = shared(first, second);
  const areUsers = first.isKnown && second.isKnown;
  if (isNamed && (overlap > 0 || areUsers || !isWhole)) return { columns: guess };
  const areApart = first.isNumbers && second.isNumbers && (first.least > second.most || second.least > first.most);
  const isDisjoint = overlap === 0 && (isWhole || areApart || first.isNumbers !== second.isNumbers || !first.isNumbers);

  /** Why a column of the guess may be no end of an edge, and whether that is sure. */
  const doubtOf = (column: number, taken: Pair): { why: string; isSure: boolean } | undefined => {
    const own = profiles[column];
    const isStranger = !own.isKnown && taken.every((at) => profiles[at].isKnown);
    const [fewer, more] = taken.map((at) => profiles[at].values.size).sort((a, b) => a - b);
    // A star has one value in a column too, but names each friend once.
    const isStar = own.isNumbers && guess.some((at) => profiles[at].values.size === rows.length) && fewer < 0.9 * more;
    if (own.values.size === 1 && isStar && !isStranger) return undefined;
    if (own.fault !== undefined)
      return { why: own.fault, isSure: !own.isKnown && (!own.isNumbers || isStranger || own.values.size > 1) };
    if (own.isCounter && (column === 0 || isStranger || isDisjoint))
      return {
        why: "counts the rows",
        isSure: isStranger || (column === 0 && (sample.namesRowId || (isDisjoint && isWhole))),
      };
    if (isStranger) return { why: "does not match the users", isSure: true };
    const isClock = column === 0 && own.isRising && own.most > 3 * Math.max(...taken.map((at) => profiles[at].most));
    if (isClock && overlap < second.values.size / 3) return { why: "rises like a time", isSure: isDisjoint };
    const ticks = ({ values }: Profile): boolean =>
      values.size > 5 && [...values].every((value) => value.endsWith("0"));
    if (own.isRising && ticks(own) && !taken.some((at) => ticks(profiles[at])))
      return { why: "rises like a time", isSure: false };
    if (own.isNumbers && !own.isRising && own.values.size <= Math.min(12, fewer / 3))
      return { why: "has few values, like a weight", isSure: false };
    if (!isDisjoint || areUsers) return undefined;
    const isLabel = !own.isNumbers && own.values.size <= Math.min(...taken.map((at) => profiles[at].values.size)) / 2;
    return { why: "shares no value with the other end", isSure: isLabel };
  };

  const readings = profiles
    .flatMap((_, other) => Array.from({ length: other }, (_, one): Pair => [one, other]))
    .flatMap((columns) => {
      const dropped = guess.filter((column) => !columns.includes(column));
      const [one, other] = columns.map((column) => profiles[column]);
      if (dropped.length === 0 || (one.isCounter && other.isCounter)) return [];
      const isAlike = areAlike(one, other, isWhole);
      // Real edges seldom start with a count of the rows or have so few ends, so two varied columns are doubt enough.
      const isOdd = (at: number): boolean => (at === 0 && first.isCounter) || profiles[at].values.size <= 5;
      const isVaried = ({ fault, values, most }: Profile): boolean =>
        fault === undefined && values.size >= 10 && (first.isCounter || !(most > 1e9));
      const areVaried = columns[1] === 2 && isVaried(one) && isVaried(other) && one.isNumbers === other.isNumbers;
      const isStar = profiles[dropped[0]].values.size === 1 && one.values.size === rows.length;
      if (
        !isAlike &&
        !(
          areVaried &&
          dropped.every(isOdd) &&
          !isStar &&
          (overlap === 0 || first.isCounter || !first.isRising || first.values.size === 1)
        )
      )
        return [];
      const doubts = dropped.map((column) => doubtOf(column, columns));
      if (doubts[0] === undefined || doubts.includes(undefined)) return [];
      // A path and a star have such columns too, so beside a counter the ends must not count.
      if (columns.some((column) => guess.includes(column) && profiles[column].isCounter) && overlap > 0) return [];
      const isSure = isAlike && doubts.every((doubt) => doubt?.isSure);
      const size = Math.min(one.values.size, other.values.size);
      return [{ columns, isSure, size, doubt: { column: dropped[0], why: doubts[0].why } }];
    })
    .sort((one, other) => other.size - one.size);
  const [best, next] = readings;
  if (best === undefined) return { columns: guess };
  const rival = !best.isSure ? guess : next !== undefined && next.size > best.size / 2 ? next.columns : undefined;
  return { columns: best.columns, doubt: best.doubt, rival };
}

/** Whether nothing in the values rules out that these columns are the ends of edges. */
export function mayBeEnds(rows: readonly (readonly string[])[], pair: Pair, known?: UserIds): boolean {
  const [one, other] = pair.map((column) =>
    profileOf(rows.map((cells) => cells[column] ?? "").filter(Boolean), rows.length, known),
  );
  if (known !== undefined && !(one.isKnown && other.isKnown)) return false;
  const [fewer, more] = [one.values.size, other.values.size].sort((a, b) => a - b);
  const isLoops = rows.every((cells) => cells[pair[0]] === cells[pair[1]]);
  return (
    one.fault === undefined &&
    other.fault === undefined &&
    !isLoops &&
    one.isNumbers === other.isNumbers &&
    (shared(one, other) > 0 || (fewer >= 15 && fewer >= more / 100))
  );
}
