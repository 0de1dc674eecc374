import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { barChart } from "../../src/report/charts/bars.js";
import { ARROWS } from "../../src/report/charts/error-bars.js";
import { lineChart } from "../../src/report/charts/lines.js";
import { GUIDE_STYLE } from "../../src/report/charts/style.js";
import { estimate, formatEstimate } from "../../src/report/runs/estimate.js";
import { madeRun } from "../support/reports.js";

const [heading, series] = [{ title: "t", subtitle: [] }, [{ label: "a", style: GUIDE_STYLE }]];
const line = (low, high) =>
  lineChart({
    heading,
    series,
    panels: [{ points: [{ series: 0, x: 0, y: 1, low, high }] }],
    x: { title: "x" },
    y: { title: "y", tight: true },
  });
const bar = (low, high) =>
  barChart({
    heading,
    rows: series,
    panels: [{ title: "p", bars: [{ row: 0, value: 1, low, high, label: "1" }] }],
    axisTitle: "x",
  });

test.each([
  [line, 0.9, 1.1, [], 2],
  [line, 0.9, 5, ["up"], 1],
  [line, 0, 5, ["up", "down"], 0],
  [bar, 0.9, 1.1, [], 0],
  [bar, -1, 5, ["left", "right"], 0],
])(
  "an error bar has an arrow in place of its cap wherever it is cut, and only there: %#",
  (draw, low, high, arrows, caps) => {
    const spec = JSON.stringify(draw(low, high));
    expect(Object.keys(ARROWS).filter((name) => spec.includes(ARROWS[name]))).toEqual(arrows);
    expect(spec.split('"shape":"stroke","size":200')).toHaveLength(caps + 1);
    expect(spec.includes("ends in an arrow")).toBe(arrows.length > 0);
  },
);

test("the interval of a time starts at 0 at the lowest, and is then written by its ends", () => {
  const runs = [0.1, 0.3].map((seconds, seed) => madeRun("a", { seed, seconds }));
  // Student's t for one degree of freedom is 12.706.
  expect(
    formatEstimate(
      estimate(runs, (run) => run.seconds),
      2,
    ),
  ).toBe("0.20 (0 to 1.47)");
  expect(estimate(runs, (run) => run.seconds - 0.2).low).toBeCloseTo(-1.27, 2);
});

test("a horizon so short that a cost would overflow is refused, and the shortest gives numbers", async () => {
  const run = (horizon) =>
    compare({ dataset: "paper-fig1", strategies: ["greedy", "cosplay"], settings: { horizon, beta: 1e100 }, jobs: 1 });
  await expect(run(1e-320)).rejects.toThrow(/horizon/);
  expect((await run(1e-100)).runs.map(({ bill }) => Number.isFinite(bill.total))).toEqual([true, true]);
});
