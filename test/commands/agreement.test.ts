// Every command must give the same placement the same number, under any settings.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { defaultOf, SETTING_NAMES } from "../../src/model/settings/setting-table.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { drawSettings, flagsOf, writeService } from "../support/drawn-settings.js";

const STRATEGIES = ["greedy", "multilevel", "cosplay"];
/** These have every choice, and meet every command. The further ones have other combinations. */
const CASES = drawSettings(6);
const FURTHER = drawSettings(6, "further");

function commandLine({ settings, fromToday }) {
  const [{ folder, today }, cwd] = [writeService(), scratchFolder()];
  const problem = ["--dataset", folder, ...(fromToday ? ["--existing", today] : []), ...flagsOf(settings)];
  const raw = (...args) => {
    const { status, stdout, stderr } = runCli([...args, "--quiet"], { cwd, env: { COLUMNS: "300" } });
    expect(status, `${args.join(" ")}: ${stderr}`).toBe(0);
    return stdout;
  };
  const text = (...args) => raw(...args, ...problem);
  const json = (...args) => JSON.parse(text(...args, "--json"));
  const csv = (file) => parse(readFileSync(join(cwd, file)), { columns: true, bom: true });
  return { cwd, folder, today, raw, text, json, csv };
}

/** From a run's parts alone. On the paper's terms, one that places from scratch and misses pays for no moving. */
function totalOf(run, { horizon = 1 }, chargeAll = false) {
  const { storage, traffic, reads = 0, redistribution } = run.cost;
  const pays = chargeAll || run.redistributionCharged || (run.meetsQos && run.meetsCapacity);
  return storage + traffic + reads + (pays ? redistribution / horizon : 0);
}

/** The cell under a heading, in the first printed table that has the heading and a row with this name. */
function printed(text, name, heading) {
  for (const table of text.split("┌").slice(1)) {
    const [headings, ...rows] = table.match(/^│.*│$/gm).map((line) => line.split("│").map((cell) => cell.trim()));
    const row = rows.find((cells) => cells[1].split(" ")[0] === name);
    if (row && headings.includes(heading))
      return Number.parseFloat(row[headings.indexOf(heading)].replace(/[,(]/g, ""));
  }
  throw new Error(`No ${heading} of ${name} in\n${text}`);
}

const near = (value, expected, digits = 9) => expect(value).toBeCloseTo(expected, digits);

test("the cases draw every setting that there is", () => {
  const drawn = new Set(CASES.flatMap(({ settings }) => Object.keys(settings)));
  expect([...drawn].sort()).toEqual([...SETTING_NAMES].sort());
});

describe.each([...CASES, ...FURTHER].map((one) => [flagsOf(one.settings).join(" "), one]))("under %s", (_, drawn) => {
  const { settings, fromToday } = drawn;
  const compare = ["compare", "--strategies", STRATEGIES.join()];
  const isFurther = FURTHER.includes(drawn);
  const tags = isFurther ? ["slow"] : [];

  test("compare, evaluate, explain and run agree", { tags }, () => {
    const { cwd, folder, today, raw, text, json } = commandLine(drawn);
    const { runs, dataset, existing } = json(...compare, "--save-placements", "saved");
    const standard = dataset.standardCost.total;
    const shown = text(...compare, "--details");
    const scale = fromToday ? 1 : standard;
    const parts = ["storage", "traffic", "redistr.", ...(runs[0].cost.reads === undefined ? [] : ["reads"])];
    for (const run of runs) {
      const total = totalOf(run, settings);
      near(printed(shown, run.strategy, "total"), total / scale, fromToday ? 1.9 : 2.9);
      const paid = total === totalOf(run, settings, true) ? parts : parts.filter((part) => part !== "redistr.");
      const sum = paid.reduce((all, part) => all + printed(shown, run.strategy, part), 0);
      near(sum, total / scale, fromToday ? 1.3 : 2.3);
      near(run.bill.total, total);
      near(run.chargedTotal.cost, totalOf(run, settings, true));
    }

    const [, other, own] = runs;
    const file = "saved/cosplay.csv";
    if (settings.mapParts === undefined) {
      near(json("evaluate", file).runs[0].bill.total, own.bill.total);
      const [heading, value] = fromToday
        ? ["cost", own.bill.running]
        : settings.fair
          ? ["total", own.bill.total / standard]
          : ["cost", own.bill.running / standard];
      near(printed(text("evaluate", file), "cosplay", heading), value, fromToday ? 1 : 2.9);
    }
    if (fromToday && !settings.fair && !settings.repair && !settings.mapParts) {
      const alone = ["evaluate", today, "--dataset", folder, ...flagsOf(settings), "--absolute"];
      near(JSON.parse(raw(...alone, "--json")).asItStands[0].cost.total, existing.cost.total);
      near(printed(raw(...alone), "today", "cost"), printed(shown, "today", "cost"));
    }

    const explain = ["explain", "multilevel", "cosplay", "--no-page", "--absolute"];
    const { placements, difference } = json(...explain);
    const totals = [other, own].map((run) => totalOf(run, settings, true));
    for (const [at, { cost, byCloud, byDegree }] of placements.entries()) {
      near(cost.total, totals[at]);
      near(cost.storage + cost.traffic + cost.redistribution + (cost.reads ?? 0), totals[at]);
      for (const shares of [byCloud, byDegree])
        near(
          shares.reduce((sum, one) => sum + one.cost.total, 0),
          totals[at],
        );
    }
    near(difference.cost.total, totals[1] - totals[0]);
    const explained = text(...explain);
    expect(explained).toMatch(totals[1] > totals[0] ? /B costs .* more than A/ : /B costs .* less than A/);
    near(printed(explained, "total", "B: cosplay"), totals[1], 0.9);

    const datasets = [{ source: folder, ...(fromToday && { existing: today }) }];
    writeFileSync(join(cwd, "grid.json"), JSON.stringify({ datasets, strategies: STRATEGIES, settings }));
    const ran = JSON.parse(raw("run", "grid.json", "--json")).runs;
    expect(ran.map((run) => run.bill)).toEqual(runs.map((run) => run.bill));
    expect(ran.every((run) => run.reused)).toBe(true);
    const fromFile = raw("run", "grid.json", "--details");
    for (const name of STRATEGIES) expect(printed(fromFile, name, "total")).toBe(printed(shown, name, "total"));
  });

  test("figures, report, bench and validate agree with them", { tags: ["slow"], skip: isFurther }, () => {
    const { raw, text, json, csv } = commandLine(drawn);
    const { runs, dataset } = json(...compare);
    const totals = runs.map((run) => totalOf(run, settings) / dataset.standardCost.total);
    const shown = text(...compare);
    const heading = fromToday ? "cost" : "total";
    const strategies = ["--strategies", STRATEGIES.join()];

    const reported = raw("report", "--out", "reported", "--only", "8");
    const drew = text("figures", ...strategies, "--only", "8,22", "--range", "max-masters=0.5", "--out", "drawn");
    const timed = ["bench", ...strategies, "--repeats", "1", "--warmup", "0"];
    const [{ measurements }, benched] = [json(...timed), text(...timed)];
    for (const [at, name] of STRATEGIES.entries()) {
      for (const [output, folder] of [
        [drew, "drawn"],
        [reported, "reported"],
      ]) {
        expect(printed(output, name, heading)).toBe(printed(shown, name, heading));
        const row = csv(`${folder}/comparison.csv`).find(({ strategy }) => strategy === name);
        near(Number(row[heading]), fromToday ? runs[at].bill.running : totals[at]);
        const bar = csv(`${folder}/fig08.csv`).find((one) => one.strategy === name && one.measure === "total");
        near(Number(bar.value), totals[at]);
      }
      if (settings.maxMasters) {
        const point = csv("drawn/fig22.csv").find((one) => one.strategy === name);
        near(Number(point.value), runs[at].chargedTotal.normalized);
      }
      near(measurements[at].normalizedCost, totals[at]);
      near(printed(benched, name, "cost"), totals[at], 2.9);
    }

    const fair = json(...compare, ...(settings.fair ? [] : ["--fair"])).runs;
    const contest = ["validate", "cosplay", "--against", "greedy,multilevel", "--repeats", "1"];
    contest.push("--setting", `beta=${settings.beta ?? 1}`, "--no-report", "--no-reference");
    const [{ standings }, judged] = [json(...contest).contest, text(...contest, "--details")];
    for (const { strategy, bill } of fair) {
      near(standings.find((one) => one.strategy === strategy).costWithRedistribution, bill.normalized);
      near(printed(judged, strategy, "total"), bill.normalized, 2.9);
    }
  });

  test("naming the default of every other setting changes nothing", { tags }, () => {
    const { json, text } = commandLine(drawn);
    // These two are one way of three to state QoS, and have no default beside another.
    const line = settings.latency || settings.qosLower ? {} : { qosFirst: 0.5, preferredClouds: 4 };
    const defaults = SETTING_NAMES.map((name) => [name, name === "qosFirst" ? undefined : defaultOf(name, settings)]);
    const all = { ...Object.fromEntries(defaults), ...line, qosUpper: [1] };
    const named = flagsOf(
      Object.fromEntries(Object.entries(all).filter(([name, value]) => value !== undefined && !(name in settings))),
    );
    expect(named.length).toBeGreaterThan(4);
    // The first call fills the store, so that times are the same too.
    json(...compare);
    expect(json(...compare, ...named)).toEqual(json(...compare));
    expect(text(...compare, "--details", ...named)).toBe(text(...compare, "--details"));
  });
});
