// A second opinion on a table of whole numbers, whose values alone may not tell a time step or a weight from an id.
import { createRandom, shuffle } from "../../../model/numbers/random.js";
import type { Evidence, Pair } from "./column-evidence.js";

type Column = readonly number[];

const FEWEST_ROWS = 20;
const MOST_COLUMNS = 4;
const FEW_VALUES = 12;
/** In standard deviations. */
const BEYOND_CHANCE = 4;
const SOME_SIGN = 2;
/** Random pairing repeats the friends of hubs, and so finds somewhat too few triangles. */
const MARGIN = 1.25;

/** A trace repeats its contacts, which would pass for evidence. */
function withoutRepeats(one: Column, other: Column): [Column, Column] {
  const rows = [...new Map(one.map((value, row) => [`${value} ${other[row]}`, row])).values()];
  return [rows.map((row) => one[row]), rows.map((row) => other[row])];
}

function friendsOf(one: Column, other: Column): Map<number, Set<number>> {
  const friends = new Map<number, Set<number>>();
  const link = (user: number, friend: number): unknown =>
    friends.set(user, (friends.get(user) ?? new Set()).add(friend));
  for (const [row, user] of one.entries()) {
    if (user === other[row]) continue;
    link(user, other[row]);
    link(other[row], user);
  }
  return friends;
}

function countTriangles(one: Column, other: Column): number {
  const friends = friendsOf(one, other);
  let corners = 0;
  for (const [user, own] of friends) {
    for (const friend of own) {
      if (friend < user) continue;
      const theirs = friends.get(friend) as Set<number>;
      const [fewer, more] = own.size < theirs.size ? [own, theirs] : [theirs, own];
      for (const common of fewer) if (more.has(common)) corners++;
    }
  }
  return corners / 3;
}

/** By how many standard deviations the triangles outnumber those of the same ends, paired at random. */
function closure(one: Column, other: Column): number {
  const paired = [...other];
  shuffle(paired, createRandom("columns"));
  // Random pairs may repeat, and a triangle needs three that do not.
  const kept = withoutRepeats(one, paired)[0].length / one.length;
  const [found, byChance] = [countTriangles(one, other), countTriangles(one, paired) / (kept * kept * kept)];
  return (found - MARGIN * byChance) / Math.sqrt(found + byChance + 1);
}

function countsOf(column: Column): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of column) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** How much more often a value comes in both columns than the next number does. Ids recur exactly, and amounts do not. */
function recurrence(one: Column, other: Column): number {
  const others = countsOf(other);
  let sum = 0;
  let squares = 1;
  for (const [value, count] of countsOf(one)) {
    const shared = (offset: number): number => Math.min(count, others.get(value + offset) ?? 0);
    const excess = shared(0) - (shared(-1) + shared(1)) / 2;
    sum += excess;
    squares += excess * excess;
  }
  return sum / Math.sqrt(squares);
}

const SIGNS = [
  { measure: closure, lack: "closes few triangles, unlike an end of friendships" },
  { measure: recurrence, lack: "seldom names the users of the other end" },
];

const spanOf = (column: Column): number => Math.max(...column) - Math.min(...column);

/** Whether the narrower range lies mostly within the wider. */
function shareRange(one: Column, other: Column): boolean {
  const common = Math.min(Math.max(...one), Math.max(...other)) - Math.max(Math.min(...one), Math.min(...other));
  return common >= 0.5 * Math.min(spanOf(one), spanOf(other));
}

const loopsIn = (one: Column, other: Column): number => one.filter((value, row) => value === other[row]).length;

/** Few rows prove no structure, but a column that is no end pairs some users with themselves. */
function weighLoops(columns: readonly Column[], guess: Pair): Evidence {
  const loops = loopsIn(columns[guess[0]], columns[guess[1]]);
  for (const [kept, dropped] of [guess.toReversed(), guess]) {
    const spare = columns.findIndex(
      (column, at) =>
        !guess.includes(at) &&
        column.every(Number.isInteger) &&
        loopsIn(columns[kept], column) === 0 &&
        2 * column.filter((value) => columns[kept].includes(value)).length > column.length &&
        new Set(column).size > 3,
    );
    if (loops === 0 || spare < 0) continue;
    return {
      columns: [Math.min(kept, spare), Math.max(kept, spare)],
      doubt: { column: dropped, why: "pairs some users with themselves" },
      rival: guess,
    };
  }
  return { columns: guess };
}

/**
 * Doubts `guess` where another pair of columns is built like a social network, and it is not. In a table with no names
 * at all, a pair that the values allow stays possible unless `guess` shows itself to be the better.
 */
export function weighStructure(rows: readonly (readonly string[])[], guess: Pair, isNameless: boolean): Evidence {
  const width = Math.min(MOST_COLUMNS, ...rows.map((cells) => cells.length));
  const columns = Array.from({ length: width }, (_, at) => rows.map((cells) => Number(cells[at] || Number.NaN)));
  const isWhole = (at: number): boolean => columns[at]?.every(Number.isInteger);
  if (!guess.every(isWhole)) return { columns: guess };
  if (rows.length < FEWEST_ROWS) return isNameless ? weighLoops(columns, guess) : { columns: guess };
  const isRising = (at: number): boolean =>
    columns[at].every((value, row) => row === 0 || value >= columns[at][row - 1]);
  let open: Evidence | undefined;
  const variety = columns.map((column) => new Set(column).size);
  const spares = [...columns.keys()].filter((at) => !guess.includes(at) && isWhole(at) && variety[at] > FEW_VALUES);
  for (const spare of spares) {
    for (const [kept, dropped] of [guess.toReversed(), guess]) {
      if (2 * variety[spare] < variety[kept] || !shareRange(columns[kept], columns[spare])) continue;
      const [rival, own] = [spare, dropped].map((at) => withoutRepeats(columns[kept], columns[at]));
      const sign = SIGNS.find(({ measure }) => {
        const theirs = measure(...rival);
        return theirs >= BEYOND_CHANCE && measure(...own) < theirs / 3;
      });
      const pair: Pair = [Math.min(kept, spare), Math.max(kept, spare)];
      const isShown = (): boolean =>
        SIGNS.some(({ measure }) => measure(...own) >= Math.max(SOME_SIGN, 2 * measure(...rival)));
      const isAsWide =
        2 * spanOf(columns[spare]) >= spanOf(columns[kept]) &&
        spanOf(columns[spare]) <= 2 * Math.max(...guess.map((at) => spanOf(columns[at])));
      if (
        sign === undefined &&
        isNameless &&
        isAsWide &&
        variety[dropped] < rows.length &&
        isRising(dropped) &&
        !isRising(kept) &&
        !isRising(spare) &&
        !isShown()
      ) {
        open ??= {
          columns: guess,
          rival: pair,
          doubt: { column: dropped, why: "rises as a time does, and the rows are too few to tell" },
        };
      }
      if (sign === undefined) continue;
      const doubt = { column: dropped, why: sign.lack };
      return { columns: pair, doubt, rival: guess };
    }
  }
  return open ?? { columns: guess };
}
