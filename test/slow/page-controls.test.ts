import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { reportRecords } from "../../src/commands/report/report.js";
import { launchChromium } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { HOSTILE_NAMES, hostileRuns, madeRun } from "../support/reports.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(runs, options = {}) {
  const { files } = await reportRecords({ runs }, { out: scratchFolder(), only: [8, 9] });
  const page = await (await browser.newContext({ offline: true, ...options })).newPage();
  await page.goto(pathToFileURL(files[0]).href);
  return page;
}

test("without scripts, a part is selected, a series is switched off, and a point tells its value", async () => {
  const other = [0, 1].flatMap((minSlaves) =>
    ["greedy", "spar"].map((name, at) =>
      madeRun(name, {
        dataset: { name: "other", digest: "d2" },
        settings: { minSlaves },
        total: 51.23 + 20 * at + minSlaves,
      }),
    ),
  );
  const page = await open([...hostileRuns(), ...other], { javaScriptEnabled: false });
  const options = await page.locator("option").allTextContents();
  const select = (start) => page.selectOption("select", { index: options.findIndex((text) => text.startsWith(start)) });
  const chart = page.locator("#other-fig09");
  await select("</text>");
  expect(await chart.isVisible()).toBe(false);
  const labels = await page.locator("section[data-part][id$=fig09]:visible label").allTextContents();
  expect(labels.map((label) => label.trim())).toContain(HOSTILE_NAMES[1]);
  await select("other");
  expect(await page.locator("section[data-part][id$=fig09]:visible").getAttribute("id")).toBe("other-fig09");

  const point = chart.locator(".wide path", { hasText: /^greedy.*R: 0;/ });
  await point.hover();
  expect(await chart.locator("path:hover").textContent()).toMatch(/: 0\.5123$/);
  const shown = (colour) => chart.locator(`path[stroke="${colour}"]:visible`).count();
  const [greedy, spar] = [await shown("#666666"), await shown("#56b4e9")];
  expect(Math.min(greedy, spar)).toBeGreaterThan(2);
  await chart.getByLabel("greedy", { exact: true }).uncheck();
  expect([await shown("#666666"), await shown("#56b4e9")]).toEqual([0, spar]);
});

test("a table sorts by value with failures last, and has its total in view on a phone", async () => {
  const runs = [
    madeRun("a", { total: 900 }),
    madeRun("b", { reason: "threw" }),
    madeRun("c", { total: 1000 }),
    madeRun("d", { total: 20 }),
  ];
  const page = await open(runs, { viewport: { width: 360, height: 700 } });
  const table = page.locator("#comparison > .table table");
  const { x, width } = await table.getByRole("cell", { name: "0.200" }).last().boundingBox();
  expect([x >= 0, x + width <= 360]).toEqual([true, true]);
  for (const order of ["dacb", "cadb", "abcd"]) {
    await table.getByRole("button", { name: "total" }).click();
    expect((await table.locator("td:first-child").allTextContents()).join("")).toBe(order);
  }
});
