// A unit in a heading, as in "latency:east (s)" or "volume (MB)".

const spelled = (factors: Readonly<Record<string, number>>): ReadonlyMap<string, number> =>
  new Map(
    Object.entries(factors).flatMap(([names, factor]) => names.split(" ").map((name) => [name, factor] as const)),
  );

/** Each as a multiple of the unit that the model uses. */
const UNITS = {
  time: spelled({
    "ns nsec nanos nanoseconds": 1e-6,
    "us µs μs usec micros microseconds": 1e-3,
    "ms msec millis milliseconds": 1,
    "s sec secs seconds": 1000,
    minutes: 60_000,
  }),
  size: spelled({
    "b byte bytes": 1e-9,
    "kb kilobytes": 1e-6,
    "mb megabytes": 1e-3,
    "gb gigabytes": 1,
    "tb terabytes": 1e3,
    kib: 2 ** 10 / 1e9,
    mib: 2 ** 20 / 1e9,
    gib: 2 ** 30 / 1e9,
    tib: 2 ** 40 / 1e9,
  }),
  number: spelled({ "k thousands 000s": 1e3, millions: 1e6 }),
  angle: spelled({ "deg degrees": 1, "rad radians": 180 / Math.PI }),
  distance: spelled({ "m km metres meters mi miles": 1 }),
};
type Measure = keyof typeof UNITS;

const MEASURES: readonly (readonly [RegExp, Measure])[] = [
  [/^latency:/, "time"],
  [/^(volume|storage|traffic)$/, "size"],
  [/^count$/, "number"],
  [/^(lat|lon)$/, "angle"],
];
const BRACKETS = /\s*[([]([^()[\]]*)[)\]]/g;

const wordsIn = (text: string): string[] => text.toLowerCase().split(/[^\p{L}\d]+/u);
const measureOf = (word: string): Measure | undefined =>
  (Object.keys(UNITS) as Measure[]).find((measure) => UNITS[measure].has(word));
const factorAmong = (words: readonly string[], measure: Measure): number | undefined =>
  words.map((word) => UNITS[measure].get(word)).find((factor) => factor !== undefined);

export const isTimeUnit = (word: string): boolean => UNITS.time.has(word.toLowerCase());

/** Other brackets stay, since a cloud may be called "East (US)". */
export function withoutBracketedUnit(heading: string): { readonly bare: string; readonly unit: string } {
  const units = [...heading.matchAll(BRACKETS)].filter(([, inside]) =>
    wordsIn(inside.replace("US", "")).some(measureOf),
  );
  return {
    bare: units.reduce((rest, [whole]) => rest.replace(whole, ""), heading),
    unit: units.map(([whole]) => whole).join(""),
  };
}

/** What a column's numbers must be multiplied by, or the unit that does not suit its use. */
export function scaleOf(heading: string, use: string): number | { readonly unsuited: string } {
  const [amount, per = ""] = [...heading.matchAll(BRACKETS)]
    .map(([, inside]) => inside)
    .join(" ")
    .split(/\/|\bper\b/i);
  const words = wordsIn(amount);
  if (/Price$|^transfer:/.test(use))
    return (words.includes("cents") ? 0.01 : 1) / (factorAmong(wordsIn(per), "size") ?? 1);
  const [, measure] = MEASURES.find(([uses]) => uses.test(use)) ?? [];
  if (measure === undefined) return 1;
  const factor = factorAmong([...words, /_([^_]+)$/.exec(heading.toLowerCase())?.[1] ?? ""], measure);
  const unsuited = words.find(measureOf);
  return factor ?? (unsuited === undefined ? 1 : { unsuited });
}
