import type { TopLevelSpec } from "vega-lite";
import type { Cloud, Dataset, Homes } from "../../model/dataset.js";
import { fitText, textWidth } from "../charts/fonts.js";
import { framed, type Heading, LABEL_SIZE, layer, literal, panelTitle, pixels, type Spec } from "../charts/frame.js";
import { inBothForms, PRINT_TEXT } from "../charts/print.js";
import { FAILED, INK } from "../charts/style.js";
import { percent } from "../runs/describe.js";
import { shorten } from "../text.js";
import { type DensityClass, densityClasses } from "./density.js";
import { placeLabels, type Site } from "./labels.js";
import { landPath, landRings } from "./land.js";
import { across, down, viewportOf } from "./viewport.js";

export interface MastersPanel {
  readonly title: string;
  readonly colour: string;
  /** Per cloud. Absent where the strategy failed. */
  readonly shares?: readonly number[];
}

const WIDTH = 540;
const GAP = 10;
/** Of a circle that stands for all masters. */
const FULL_RADIUS = 26;
const POSITION = { x: pixels("x"), y: pixels("y") };

/** A symbol of size 4 is drawn as its path is written. */
function paths(values: readonly { path: string; colour: string }[], outline: Spec = {}): Spec[] {
  const encoding = { x: { value: 0 }, y: { value: 0 }, shape: literal("path"), fill: literal("colour") };
  const drawn = values.filter(({ path }) => path !== "");
  return layer(drawn, { type: "point", size: 4, opacity: 1, stroke: null, ...outline }, encoding);
}

function labels(sites: readonly Site[], fontSize: number, width: number, height: number): Spec[] {
  const values = placeLabels(sites, fontSize, width, height);
  const encoding = { ...POSITION, text: { field: "text" } };
  const halo = { stroke: "#fff", strokeWidth: 3, strokeJoin: "round", strokeOpacity: 0.85 };
  return [halo, {}].flatMap((extra) => layer(values, { type: "text", fontSize, fill: INK, ...extra }, encoding));
}

function densityKey(classes: readonly DensityClass[], width: number): Spec {
  const caption = "users per square";
  let x = textWidth(caption, LABEL_SIZE) + 16;
  let y = 6;
  const values = classes.map(({ label, colour }) => {
    if (x + 8 + textWidth(label, 10) > width) [x, y] = [6, y + 14];
    const item = { text: label, colour, x, y };
    x += textWidth(label, 10) + 22;
    return item;
  });
  const text = { ...POSITION, text: { field: "text" } };
  const square = { type: "point", shape: "square", size: 90, opacity: 1, stroke: null };
  const parts = [
    ...layer([{ text: caption, x: 0, y: 6 }], { type: "text", align: "left" }, text),
    ...layer(values, square, { ...POSITION, fill: literal("colour") }),
    ...layer(values, { type: "text", align: "left", dx: 8, fontSize: 10 }, text),
  ];
  return { width: 1, height: y + 8, layer: parts };
}

/** Users and clouds, and under that a small map for each strategy. Every cloud must have coordinates. */
export function whyNoMap({ homes, clouds }: Pick<Dataset, "homes" | "clouds">): string | undefined {
  if (homes === undefined) return "the dataset's users have no coordinates";
  const lost = clouds.some(({ lat, lon }) => lat === undefined || lon === undefined);
  return lost ? "the dataset's clouds have no coordinates" : undefined;
}

export function mapChart(
  heading: Heading,
  homes: Homes,
  clouds: readonly Cloud[],
  panels: readonly MastersPanel[],
): TopLevelSpec {
  const key = "Rings are clouds. A circle's area is the share of the masters on that cloud. Outlines: Natural Earth.";
  const keyed = { ...heading, notes: [key, ...(heading.notes ?? [])] };
  // A map has no axis to leave room for.
  return inBothForms((printWidth) => layOut(keyed, homes, clouds, panels, printWidth && printWidth + 38));
}

function layOut(
  heading: Heading,
  homes: Homes,
  clouds: readonly Cloud[],
  panels: readonly MastersPanel[],
  printWidth?: number,
): TopLevelSpec {
  const columns = printWidth !== undefined && printWidth > WIDTH ? 4 : 2;
  const smallWidth = ((printWidth ?? WIDTH) + GAP) / columns - GAP;
  const fullWidth = 2 * smallWidth + GAP;
  const view = viewportOf(homes, clouds);
  const rings = landRings(view);
  const canvas = (width: number) => {
    const height = Math.round(width * view.aspect);
    const land = paths([{ path: landPath(rings, width, height), colour: "#e9e7e2" }], {
      stroke: "#bdbab2",
      strokeWidth: 0.5,
    });
    const sites = clouds.map(({ lat = 0, lon = 0 }) => ({ x: across(view, lon) * width, y: down(view, lat) * height }));
    return { frame: { width, height, view: { stroke: "#bdbab2" } }, height, land, sites };
  };

  const large = canvas(fullWidth);
  const classes = densityClasses(homes, view, fullWidth, large.height);
  // Names that find no room are left out, so the fullest clouds choose first.
  const fullness = (cloud: number): number => Math.max(0, ...panels.map(({ shares }) => shares?.[cloud] ?? 0));
  const named = [...clouds.keys()]
    .sort((one, other) => fullness(other) - fullness(one))
    .map((cloud) => ({ ...large.sites[cloud], text: shorten(clouds[cloud].name, 20), radius: 5 }));
  const cloudMark = { type: "point", size: 70, fill: "#fff", stroke: "#000", strokeWidth: 1.8, opacity: 1 };
  const overview = [
    ...large.land,
    ...paths(classes),
    ...layer(large.sites, cloudMark, POSITION),
    ...labels(named, 10, fullWidth, large.height),
  ];

  const small = canvas(smallWidth);
  const circle = { type: "point", opacity: 1, fillOpacity: 0.65, stroke: INK, strokeWidth: 0.6 };
  const circles = ({ colour, shares = [] }: MastersPanel): Spec[] => {
    const values = shares
      .map((share, cloud) => {
        const radius = FULL_RADIUS * (fullWidth / WIDTH) * Math.sqrt(share);
        const text = share < 0.005 ? "<1%" : percent(share, 0);
        return { ...small.sites[cloud], radius, size: 4 * radius * radius, text };
      })
      .filter(({ radius }) => radius > 0)
      .sort((one, other) => other.radius - one.radius);
    const sized = { ...POSITION, size: literal("size", "quantitative") };
    const largest = values.slice(0, 12);
    return [
      ...layer(values, { ...circle, fill: colour }, sized),
      ...labels(largest, printWidth ? PRINT_TEXT : 9, smallWidth, small.height),
    ];
  };
  const failure = layer(
    [{ x: smallWidth / 2, y: small.height / 2 }],
    { type: "text", text: "failed", fontSize: 14, fontWeight: "bold", color: FAILED },
    POSITION,
  );
  const concat = panels.map((panel) => ({
    ...small.frame,
    title: printWidth
      ? panelTitle(fitText(panel.title, smallWidth, PRINT_TEXT), "start", PRINT_TEXT)
      : panelTitle(panel.title, "start"),
    layer: [...small.land, ...(panel.shares ? circles(panel) : failure)],
  }));
  const vconcat = [
    { ...large.frame, layer: overview },
    densityKey(classes, fullWidth),
    { concat, columns, spacing: GAP },
  ];
  return framed(heading, { vconcat, spacing: GAP }, { width: WIDTH });
}
