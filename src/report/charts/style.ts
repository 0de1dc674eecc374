/** Marker and dash alone tell series apart, so nothing rests on colour. */
export interface SeriesStyle {
  readonly colour: string;
  /** A Vega symbol: a name, or a path in the square from −1 to 1. */
  readonly shape: string;
  readonly dash: readonly number[];
  /** Draws the line broad and pale, as a backdrop to the others. */
  readonly broad?: boolean;
  /** Draws the line heavy, for the series that a chart is about. */
  readonly heavy?: boolean;
}

export const INK = "#1f2933";
export const MUTED = "#59636e";
export const FAILED = "#b3261e";

const SOLID = [1, 0];

/** For a line that is no strategy's, such as a lower bound. */
export const GUIDE_STYLE: SeriesStyle = { colour: INK, shape: "", dash: SOLID, broad: true };

export const emphasized = (style: SeriesStyle): SeriesStyle => ({ ...style, dash: SOLID, heavy: true });

const STAR = "M0,-1.3L.35,-.45L1.25,-.4L.55,.2L.8,1.05L0,.6L-.8,1.05L-.55,.2L-1.25,-.4L-.35,-.45Z";
const PENTAGON = "M0,-1.1L1.05,-.35L.65,.9L-.65,.9L-1.05,-.35Z";
const HEXAGON = "M-1.15,0L-.55,-.8H.55L1.15,0L.55,.8H-.55Z";
const HOURGLASS = "M-.9,-1L.9,-1L-.9,1L.9,1Z";
const BOW_TIE = "M-1,-.9L-1,.9L1,-.9L1,.9Z";
const SPARKLE = "M-1,-1L0,-.45L1,-1L.45,0L1,1L0,.45L-1,1L-.45,0Z";
const DOME = "M-1.1,.6A1.1,1.4 0 0 1 1.1,.6Z";
const PILLAR = "M-.45,-1.15H.45V1.15H-.45Z";
const SLANT = "M-.2,-.9H1.2L.2,.9H-1.2Z";
const TEE = "M-1.1,-1H1.1V-.3H.35V1.1H-.35V-.3H-1.1Z";
const CHEVRON_UP = "M0,-1L1.15,.3V1.1L0,0L-1.15,1.1V.3Z";
const CHEVRON_DOWN = "M0,1L1.15,-.3V-1.1L0,0L-1.15,-1.1V-.3Z";
const BAR = "M-1.15,-.45H1.15V.45H-1.15Z";
const THREE_POINTS = "M0,-1.3L.35,-.2L1.15,.75L0,.4L-1.15,.75L-.35,-.2Z";
const KITE = "M0,-1.3L.8,-.45L0,1.3L-.8,-.45Z";
const BUCKET = "M-1.15,-.8H1.15L.55,.8H-.55Z";
const CORNER = "M-1,-1H-.2V.2H1V1H-1Z";

// The colours are those of Okabe and Ito, and of Paul Tol's muted scheme, both made for colour-blind readers.
const BUILT_IN = new Map<string, SeriesStyle>([
  ["greedy", { colour: "#666666", shape: "square", dash: [2, 2] }],
  ["random", { colour: "#e69f00", shape: "cross", dash: [8, 3, 2, 3] }],
  ["spar", { colour: "#56b4e9", shape: "triangle-up", dash: [5, 3] }],
  ["multilevel", { colour: "#009e73", shape: "diamond", dash: [11, 3] }],
  ["cosplay", { colour: "#d55e00", shape: "circle", dash: SOLID }],
  ["cosplay-migrate", { colour: "#cc79a7", shape: "triangle-down", dash: [3, 5] }],
  ["central", { colour: "#7a5c00", shape: HEXAGON, dash: [4, 2, 4, 5] }],
  ["priced", { colour: "#0072b2", shape: STAR, dash: [14, 2, 2, 2] }],
  ["exact", { colour: "#000000", shape: HOURGLASS, dash: [6, 2, 2, 2, 2, 2] }],
  ["gpmetis", { colour: "#332288", shape: PENTAGON, dash: [7, 6] }],
  ["shp", { colour: "#882255", shape: TEE, dash: [10, 2, 2, 2, 2, 2] }],
  ["hada-online", { colour: "#44aa99", shape: CHEVRON_UP, dash: [3, 2, 3, 6] }],
  ["hada-offline", { colour: "#117733", shape: CHEVRON_DOWN, dash: [13, 6] }],
  ["ldg", { colour: "#999933", shape: BAR, dash: [1, 5] }],
  ["fennel", { colour: "#aa4499", shape: THREE_POINTS, dash: [5, 2, 10, 2] }],
  ["restreamed-ldg", { colour: "#663300", shape: CORNER, dash: [1, 2, 1, 2, 7, 2] }],
  ["priced-online", { colour: "#003f66", shape: KITE, dash: [18, 3] }],
  ["rent-or-buy", { colour: "#cc6677", shape: BUCKET, dash: [2, 4, 6, 4] }],
]);

// Their lengths share no factor, so a marker that comes round again has another dash and colour.
const SPARE_SHAPES = ["triangle-right", BOW_TIE, SPARKLE, "triangle-left", DOME, PILLAR, SLANT];
const SPARE_COLOURS = ["#882255", "#117733", "#5e3c99", "#aa2288", "#00615a", "#a50f15", "#663300", "#113377"];
/** Neighbours here are far apart in grey too. */
const VARIANT_COLOURS = ["#111111", "#ddaa33", "#004488", "#ee8866", "#225522", "#77aadd", "#994455", "#99bb55"];
const SPARE_DASHES = [
  [4, 1],
  [9, 2, 4, 2],
  [1, 3],
  [16, 4],
  [4, 2, 1, 2],
  [8, 1],
  [2, 1, 2, 5],
  [12, 2, 1, 2, 1, 2],
  [6, 1, 6, 5],
];

/**
 * A style for each label, all different. A built-in strategy always has the same one. Any other follows from its
 * name, so it is the same in every report. Variants of one strategy differ in marker, dash, colour and lightness.
 */
export function strategyStyles(labels: Iterable<string>): Map<string, SeriesStyle> {
  const styles = new Map<string, SeriesStyle>();
  const taken = new Set<number>();
  const all = [...new Set(labels)].sort();
  for (const label of all) {
    const own = BUILT_IN.get(label);
    const style = own ?? spareStyle(label, taken);
    const stem = `${label.split(":")[0]}:`;
    const variants = all.filter((one) => one.startsWith(stem));
    const isOneOfSeveral = variants.includes(label) && (variants.length > 1 || all.includes(stem.slice(0, -1)));
    const colour = isOneOfSeveral ? VARIANT_COLOURS[variants.indexOf(label) % VARIANT_COLOURS.length] : style.colour;
    styles.set(label, { ...style, colour });
  }
  return styles;
}

const hashOf = (text: string): number =>
  [...text].reduce((sum, character) => (sum * 31 + (character.codePointAt(0) ?? 0)) % 65_521, 0);

function spareStyle(label: string, taken: Set<number>): SeriesStyle {
  const round = SPARE_SHAPES.length;
  const [name] = label.split(":");
  const first = round * Math.floor(taken.size / round);
  let slot = first + (hashOf(name) % round);
  while (taken.has(slot)) slot = first + ((slot + 1) % round);
  taken.add(slot);
  return {
    colour: BUILT_IN.get(name)?.colour ?? SPARE_COLOURS[hashOf(name) % SPARE_COLOURS.length],
    shape: SPARE_SHAPES[slot % round],
    dash: SPARE_DASHES[slot % SPARE_DASHES.length],
  };
}

/** Towards white for a positive amount, towards black for a negative one. */
function shade(colour: string, amount: number): string {
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const mixed = channels.map((value) => Math.round(value + Math.abs(amount) * ((amount > 0 ? 255 : 0) - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** One strategy at `count` values of a setting: its colour from light to dark, with a marker and dash for each. */
export function stepStyle({ colour }: SeriesStyle, step: number, count: number): SeriesStyle {
  const shapes = [...BUILT_IN.values()].map((style) => style.shape);
  return {
    colour: count === 1 ? colour : shade(colour, 0.35 - (0.95 * step) / (count - 1)),
    shape: shapes[step % shapes.length],
    dash: step === count - 1 ? SOLID : SPARE_DASHES[step % SPARE_DASHES.length],
  };
}

/** Built-in strategies in the paper's order, each followed by its variants, and then all others by name. */
export function compareLabels(one: string, other: string): number {
  const names = [...BUILT_IN.keys()];
  const place = (label: string): number => (names.indexOf(label.split(":")[0]) + names.length + 1) % (names.length + 1);
  return place(one) - place(other) || Number(one > other) - Number(one < other);
}
