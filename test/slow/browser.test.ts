import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { figures } from "../../src/commands/figures/figures.js";
import { reportRecords } from "../../src/commands/report/report.js";
import { compare, validate } from "../../src/index.js";
import { version } from "../../src/package-info.js";
import { launchChromium } from "../support/browser.js";
import { projectRoot, scratchFolder } from "../support/cli.js";
import { hostileRuns, smallDataset } from "../support/reports.js";

let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(() => browser?.close());

/** Runs in the page: the labels that leave their chart, or lie on another. */
function misplacedLabels() {
  const apart = (one, other) =>
    Math.min(one.right, other.right) - Math.max(one.left, other.left) < 1 ||
    // A line's box is taller than its letters.
    Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) < 0.3 * Math.min(one.height, other.height);
  return [...document.querySelectorAll("figure svg")]
    .filter((svg) => svg.checkVisibility())
    .flatMap((svg) => {
      const frame = svg.getBoundingClientRect();
      const labels = [...svg.querySelectorAll("text:not([stroke], [opacity='0'])")]
        .map((label) => ({ text: label.textContent, box: label.getBoundingClientRect() }))
        .filter(({ text }) => text !== "");
      const where = svg.closest("section").id;
      return labels.flatMap(({ text, box }, at) => {
        const inside =
          box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
        const under = labels.slice(0, at).filter((other) => !apart(box, other.box));
        return [
          ...(inside ? [] : [`${where}: ${text} is cut`]),
          ...under.map((one) => `${where}: ${text} is on ${one.text}`),
        ];
      });
    });
}

/** Opens a copy of the page that has none of its files beside it, and checks what must hold for every report. */
async function open(out, chartCount) {
  const alone = join(scratchFolder(), "index.html");
  copyFileSync(join(out, "index.html"), alone);
  const page = await (await browser.newContext({ offline: true })).newPage();
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  for (const kind of ["pageerror", "console", "dialog"]) page.on(kind, () => events.push(kind));
  await page.goto(pathToFileURL(alone).href);
  expect(events).toEqual([pathToFileURL(alone).href]);
  expect(await page.locator("figure svg:visible").count()).toBe(chartCount);
  expect(await page.evaluate(misplacedLabels)).toEqual([]);

  const links = await page.locator("a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  for (const link of links) {
    expect(link.startsWith("#") ? (await page.locator(link).count()) === 1 : existsSync(join(out, link)), link).toBe(
      true,
    );
  }
  await page.setViewportSize({ width: 360, height: 700 });
  for (const parts of await page.locator("select").all()) await parts.selectOption("All");
  for (const summary of await page.locator("summary").all()) await summary.click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await page.evaluate(misplacedLabels)).toEqual([]);
  const sizes = await page
    .locator("svg:visible text:visible")
    .evaluateAll((all) =>
      all.map(
        (text) =>
          Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b),
      ),
    );
  expect(Math.min(...sizes)).toBeGreaterThan(8.5);
  return page;
}

test("the page shows every figure with its tables, settings, seeds and version, offline and on a phone", async () => {
  const out = scratchFolder();
  await figures({ dataset: "twitter-like:users=500", only: "all", seed: 7, repeats: 2, bound: "main", out });
  const page = await open(out, 13);
  expect(await page.locator("header").innerText()).toMatch(/synthetic.*R = 0, β = 1, f = 0.5, p = 10.*seeds 7 to 8/s);
  expect(await page.locator("footer").innerText()).toContain(version);
  expect(await page.locator("#comparison details table").innerText()).toMatch(/random †.*missed.*cosplay.*at most/s);
  expect(await page.locator("#fig09 table:visible").count()).toBe(3);
  expect(await page.locator("#paper").innerText()).toContain("model-labelled");
});

test("labels keep apart with 64 clouds all over the world", async () => {
  const out = scratchFolder();
  const dataset = smallDataset({ users: 200, clouds: 64, box: [-50, 65, -180, 180] });
  await figures({ dataset, strategies: ["greedy", "spar", "cosplay"], only: [6, 9, 10, 14, 21], out });
  await open(out, 5);
});

test("hostile names and failures are shown as text", async () => {
  const out = scratchFolder();
  await reportRecords({ runs: hostileRuns() }, { out });
  const page = await open(out, 4);
  expect(await page.locator("script, img").count()).toBe(1);
  expect(await page.locator("#comparison table").first().innerText()).toMatch(/<script>alert\("x"\)<\/script>.*failed/);
});

/** Whether the cell is wholly within the window. */
const isInView = (cell) => cell.evaluate((one) => one.getBoundingClientRect().right <= window.innerWidth);

test("several datasets have one table, one figure and small multiples, and sorting leaves the mean last", async () => {
  const out = scratchFolder();
  const datasets = ["national:users=300,seed=1..2", "hub-city:users=300", "worldwide:users=300"];
  await figures({ datasets, only: [8, 9], repeats: 2, fair: true, out });
  const page = await open(out, 5);
  expect(await isInView(page.locator("#overview td.total").first())).toBe(true);
  await page.locator("#overview th button").last().click();
  expect(await page.locator("#overview tr").last().innerText()).toContain("geometric mean");
  expect(await page.locator("#fig09 svg:visible").textContent()).toMatch(/national.*2 draws.*hub-city.*worldwide/s);
});

test("on a phone the map fills the width, and every switch hides something", async () => {
  const out = scratchFolder();
  await figures({ dataset: "twitter-like:users=500", only: [6, 9, 14], bothTerms: true, out });
  const page = await open(out, 3);
  const map = page.locator("#fig06 svg:visible");
  expect(
    await map.evaluate((svg) => svg.querySelector("[stroke='#bdbab2']").getBoundingClientRect().width),
  ).toBeGreaterThan(300);
  for (const box of await page.locator("#fig09 input:visible, #fig14 input:visible").all()) {
    const drawn = page.locator(`svg:visible [data-series="${await box.getAttribute("value")}"]`);
    expect(await drawn.count()).toBeGreaterThan(0);
  }
  expect(await page.locator("#fig09 svg:visible").textContent()).toContain("the paper");
  const text = await page.locator("header").innerText();
  expect(text.indexOf("On equal terms, all have the same limits")).toBeLessThan(text.indexOf("On equal terms: "));
});

test("failed runs show as failed on a page of several datasets", async () => {
  const out = scratchFolder();
  const flaky = {
    name: "flaky",
    improvesExisting: false,
    respectsQos: false,
    place: ({ problem }) => new Uint8Array(problem.userCount > 100 ? 0 : problem.userCount),
  };
  await compare({
    datasets: ["national:users=80", "hub-city:users=150"],
    strategies: ["cosplay", flaky],
    fair: true,
    out,
  });
  const page = await open(out, 1);
  expect(await page.locator("#overview tbody tr").last().innerText()).toContain("failed");
  expect(await page.locator("#overview tfoot td").allInnerTexts()).toMatchObject({ 4: "–", 5: "–" });
});

test("a verdict of better leads its page", async () => {
  const out = scratchFolder();
  await validate("cosplay", {
    against: ["greedy"],
    datasets: ["national:users=200"],
    variations: [{}],
    repeats: 21,
    reference: false,
    out,
  });
  const page = await open(out, 2);
  expect(await page.locator(".answer").innerText()).toMatch(/^Verdict: better\. .*on average it costs .*95% interval/);
});

test("the chart of savings marks a payback, and says which move never has one", async () => {
  const out = scratchFolder();
  const dataset = join(projectRoot, "examples/service");
  await compare({
    dataset,
    existing: join(dataset, "today.csv"),
    strategies: ["cosplay", "random"],
    settings: { horizon: 12 },
    out,
  });
  const page = await open(out, 2);
  expect(await page.locator("#bill-saved figure").textContent()).toMatch(
    /Saved so far.*cosplay paid back after.*random never pays back/s,
  );
});
