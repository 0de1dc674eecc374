import { join } from "node:path";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { loadHistory } from "../src/data/history/load-history.js";
import type { Dataset } from "../src/model/dataset.js";
import type { History } from "../src/model/replay/history.js";
import { Ledger } from "../src/model/replay/ledger.js";
import { ledgerRulesOf } from "../src/model/replay/ledger-rules.js";
import { Replay } from "../src/model/replay/replay.js";
import { resolveSettings } from "../src/model/settings/resolve-settings.js";
import { formatNumber } from "../src/report/text.js";
import { load, megabytes, type Suite, say, standInSource, TARGET_COLUMNS, targetRow, titleOf } from "./suite.js";
import { runScript, timeStrategy } from "./timing.js";

/** Memory that grew with the months would double. The garbage collector's timing alone moves a peak by less than this. */
const MOST_MEMORY_RATIO = 1.2;

function runMonths(source: string, costs: string, stretch = 1): { seconds: number; months: number; peakBytes: number } {
  say(`the timeline with ${costs} costs${stretch > 1 ? `, ${stretch} times as long` : ""}`);
  const { output, peakBytes } = runScript(join(import.meta.dirname, "timeline-once.js"), [source, costs, `${stretch}`]);
  return { ...JSON.parse(output), peakBytes };
}

/** Greedy's bill for a synthetic history, in which each event has an instant of its own. The order of users' costs changes no time. */
async function billEvents(dataset: Dataset): Promise<{ seconds: number; events: number }> {
  const history = (await loadHistory(dataset, { history: "synthetic" })) as History;
  const started = performance.now();
  const replay = new Replay(history);
  const settings = resolveSettings({}, dataset.clouds.length);
  const ledger = new Ledger(replay.network, ledgerRulesOf(dataset, history.arrivals, settings));
  for (let period = 1; period < history.bounds.length; period++) {
    replay.open();
    for (const ledgers = [ledger]; replay.advance(ledgers); );
    ledger.closePeriod(dataset);
  }
  return { seconds: (performance.now() - started) / 1000, events: history.events.length };
}

export const timeline: Suite = async ({ users, repeats }) => {
  const source = standInSource(users);
  const dataset = await load(source);
  const once = (await timeStrategy(dataset, "cosplay", { repeats })).seconds.median;
  const modes = ["true", "estimated"].map((costs) => ({ costs, ...runMonths(source, costs) }));
  const [usual] = modes;
  const longer = runMonths(source, "true", 2);
  const billed = await billEvents(dataset);
  const rows = [
    ...modes.map(({ costs, months, seconds }) =>
      targetRow(`${months} months with ${costs} costs`, formatSeconds(seconds), seconds / once, {
        most: 25,
        unit: "runs",
      }),
    ),
    targetRow(
      `peak memory over ${longer.months} months, against ${usual.months}`,
      `${megabytes(longer.peakBytes)} against ${megabytes(usual.peakBytes)}`,
      longer.peakBytes / usual.peakBytes,
      { most: MOST_MEMORY_RATIO, unit: "×" },
    ),
    targetRow(
      `the ledger bills ${formatNumber(billed.events)} events of a synthetic history`,
      formatSeconds(billed.seconds),
      billed.seconds / once,
      { most: 2, unit: "runs" },
    ),
  ];
  const notes = [
    `One run of cosplay takes ${formatSeconds(once)}. A timeline's time includes greedy and the billing, and not the loading.`,
  ];
  return [{ title: titleOf(dataset), columns: TARGET_COLUMNS, rows, notes }];
};
