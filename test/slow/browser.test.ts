import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { figures } from "../../src/commands/figures/figures.js";
import { compare } from "../../src/index.js";
import { once } from "../../src/once.js";
import { version } from "../../src/package-info.js";
import { launchChromium } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { withFirefox } from "../support/firefox.js";
import { tableFaults, unbackedNumbers, unchartedWinners, unownedJudgements } from "../support/page-faults.js";
import { PAGES, PLUG_IN } from "../support/pages.js";
import { smallDataset } from "../support/reports.js";

// A page has only SVG. The other forms take most of the time, and have tests of their own.
vi.mock("../../src/report/charts/pdf.js", () => ({ startPdfThread() {}, renderPdf: async () => "" }));
vi.mock("../../src/report/charts/render.js", async (actual) => ({ ...(await actual()), renderPng: async () => "" }));

let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});

const root = mkdtempSync(join(tmpdir(), "cosplay-bench-"));

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true, force: true });
});

/** The folder of one of the shared pages. */
const made = once(async (name) => {
  await PAGES[name](join(root, name));
  return join(root, name);
});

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
async function open(out) {
  const alone = join(scratchFolder(), "index.html");
  copyFileSync(join(out, "index.html"), alone);
  const page = await (await browser.newContext({ offline: true })).newPage();
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  for (const kind of ["pageerror", "console", "dialog"]) page.on(kind, () => events.push(kind));
  await page.goto(pathToFileURL(alone).href);
  const checks = [misplacedLabels, unbackedNumbers, unchartedWinners, unownedJudgements, tableFaults];
  for (const check of checks) expect.soft(await page.evaluate(check), check.name).toEqual([]);
  expect(await page.locator("body").textContent()).not.toMatch(/NaN|undefined|Infinity/);
  expect(await page.locator("#next-steps li").count()).toBeGreaterThan(0);

  const links = await page.locator("a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  const ids = await page.locator("section").evaluateAll((all) => all.map(({ id }) => `#${id}`));
  expect(links.filter((link) => !ids.includes(link) && (link.startsWith("/") || !existsSync(join(out, link))))).toEqual(
    [],
  );
  await page.setViewportSize({ width: 360, height: 700 });
  for (const check of [tableFaults, misplacedLabels]) expect.soft(await page.evaluate(check), check.name).toEqual([]);
  const sizes = await page
    .locator("svg:visible text:visible")
    .evaluateAll((all) =>
      all.map(
        (text) =>
          Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b),
      ),
    );
  expect(Math.min(...sizes)).toBeGreaterThan(8.5);
  expect(events).toEqual([pathToFileURL(alone).href]);
  return page;
}

const opened = once(async (name) => open(await made(name)));
const textOf = async (name, selector) => (await (await opened(name)).locator(selector).allTextContents()).join("\n");

test.each(Object.keys(PAGES))(
  "%s: the page backs its headline, fits a phone and says what to do next",
  async (name) => {
    await opened(name);
  },
);

test("in Firefox too, tables fit a phone", () =>
  withFirefox(async (run) => {
    for (const name of Object.keys(PAGES))
      expect(await run(join(await made(name), "index.html"), 400, tableFaults), name).toEqual([]);
    const measure = () => [window.innerWidth, document.querySelector("#standings .scrolls") !== null];
    expect(await run(join(await made("leaderboard"), "index.html"), 400, measure)).toEqual([400, true]);
  }));

test("the checks find other digits, another direction, another rival and a pinned column", async () => {
  const page = await open(await made("several datasets"));
  const [, gap] = /mine costs ([\d.]+%) more/.exec(await page.locator(".answer").textContent());
  for (const claim of [`${gap} less`, `${gap} more than random`, `${gap.replace("%", "1%")} more`]) {
    await page.locator(".answer").evaluate((answer, text) => answer.replaceChildren(text), `mine costs ${claim}.`);
    expect(await page.evaluate(unbackedNumbers), claim).toHaveLength(1);
  }
  await page.addStyleTag({ content: "td:last-child{position:sticky;right:0}" });
  expect((await page.evaluate(tableFaults)).join()).toContain("lies on another cell");
});

test("a page defines the terms that it uses and no others, and a plug-in describes itself", async () => {
  const terms = async (name) => (await textOf(name, "#glossary dt")).split("\n");
  expect(await terms("existing")).toEqual(expect.arrayContaining(["payback", "horizon", "R", "cosplay"]));
  for (const unused of ["partitioner", "equal terms", "Fig.", "track"])
    expect(await terms("existing")).not.toContain(unused);
  expect(await terms("leaderboard")).toEqual(expect.arrayContaining(["R", "track", "instance", "best known", "draw"]));
  for (const name of ["compare", "sweep", "several datasets", "validate", "newcomer", "explain", "bench"])
    expect(await textOf(name, "#glossary"), name).toContain(PLUG_IN.description);
});

test("the leaderboard explains each track, sets greedy beside each record, and says how to enter", async () => {
  expect(await textOf("leaderboard", "#tracks tr")).toMatch(/one-slave.*R\s=\s1.*\n.*quarter.*25%.*20%/);
  expect(await textOf("leaderboard", "#instances th")).toContain("best known\ngreedy");
  expect(await textOf("leaderboard", "#next-steps")).toMatch(
    /^How to enter.*beat a record.*check submission.*pull request/s,
  );
});

test("a sweep names its default, and no tooltip has a negative time", async () => {
  expect(await textOf("sweep", "#sweep-cost .note")).toContain("The default of mine.visits is 100.");
  expect(await textOf("sweep", "#sweep-time title")).toMatch(/seconds: /);
  expect(await textOf("sweep", "#sweep-time title")).not.toMatch(/[−-]\d/);
});

test("the page shows every figure with its tables, settings, seeds and version, offline and on a phone", async () => {
  const out = scratchFolder();
  await figures({ dataset: "twitter-like:users=500", only: "all", seed: 7, repeats: 2, bound: "main", out });
  const page = await open(out);
  expect(await page.locator("figure svg:visible").count()).toBe(13);
  expect(await page.locator("header").innerText()).toMatch(/synthetic.*R = 0, β = 1, f = 0.5, p = 10.*seeds 7 to 8/s);
  expect(await page.locator("footer").innerText()).toContain(version);
  expect(await page.locator("#comparison details table").last().innerText()).toMatch(
    /random †.*missed.*cosplay.*at most/s,
  );
  expect(await page.locator("#fig09 table:visible").count()).toBe(3);
  expect(await page.locator("#paper").innerText()).toContain("model-labelled");
});

test("labels keep apart with 64 clouds all over the world", async () => {
  const out = scratchFolder();
  const dataset = smallDataset({ users: 200, clouds: 64, box: [-50, 65, -180, 180] });
  await figures({ dataset, strategies: ["greedy", "spar", "cosplay"], only: [6, 9, 10, 14, 21], out });
  await open(out);
});

test("hostile names and failures are shown as text", async () => {
  const page = await opened("report");
  expect(await page.locator("script, img").count()).toBe(1);
  expect(await page.locator("#comparison > .table").textContent()).toMatch(/<script>alert\("x"\)<\/script>.*failed/);
});

test("several datasets have one table and small multiples, and sorting leaves the mean last", async () => {
  const page = await opened("several datasets");
  expect(await page.locator("#each-dataset + section").getAttribute("data-part")).toBe("0");
  await page.locator("#overview th button").last().click();
  expect(await page.locator("#overview tr").last().innerText()).toContain("geometric mean");
  expect(await page.locator("#fig09 svg:visible").textContent()).toMatch(/national.*2 draws.*hub-city.*worldwide/s);
});

test("on a phone the map fills the width, and every switch hides something", async () => {
  const page = await opened("both terms");
  const map = page.locator("#fig06 svg:visible");
  expect(
    await map.evaluate((svg) => svg.querySelector("[stroke='#bdbab2']").getBoundingClientRect().width),
  ).toBeGreaterThan(300);
  for (const box of await page.locator("#fig09 input:visible, #fig14 input:visible").all()) {
    const drawn = page.locator(`svg:visible [data-series="${await box.getAttribute("value")}"]`);
    expect(await drawn.count()).toBeGreaterThan(0);
  }
  expect(await page.locator("#fig09 svg:visible").textContent()).toContain("the paper");
  expect(await page.locator("header .glossary").innerText()).toMatch(/equal terms\s*All have the same limits/);
  expect(await page.locator("#equal-terms svg:visible").textContent()).toContain("central");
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
  const page = await open(out);
  expect(await page.locator("#overview tbody tr").last().innerText()).toContain("failed");
  expect(await page.locator("#overview tfoot td").allInnerTexts()).toMatchObject({ 4: "–", 5: "–" });
});

test("a verdict leads its page, and a row of a baseline says whose outcome it holds", async () => {
  expect(await textOf("validate", ".answer")).toMatch(/^Verdict: worse\. .*on average it costs .*95% interval/);
  expect(await textOf("validate", "#contest tr")).toMatch(
    /^greedy.*less.*mine is better.*^central.*more.*mine is worse/ms,
  );
});

test("the chart of savings has the table's payback, and says which move never has one", async () => {
  const [, payback] = /paid back in ([\d.]+) periods/.exec(await textOf("existing", ".answer"));
  expect(await textOf("existing", "#bill-saved figure")).toMatch(
    /Saved so far.*cosplay paid back after.*random never pays back/s,
  );
  const tips = (await textOf("existing", "#bill-saved title")).split("\n").filter((tip) => tip.includes("paid back"));
  expect(new Set(tips)).toEqual(new Set([`cosplay paid back after ${payback} periods`]));
});
