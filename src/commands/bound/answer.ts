import { log10, pow } from "../../model/numbers/portable-math.js";
import { hasReadCost } from "../../model/slaves/read-log.js";
import type { Answer } from "../../report/answer.js";
import { bestKnownNote } from "../../report/runs/best-known.js";
import { describeDataset, describeSettings, hasCapacity, WEAK_BOUND_NOTE } from "../../report/runs/describe.js";
import { ofThePlan } from "../../report/runs/reads.js";
import { formatNumber } from "../../report/text.js";
import { knownInstance } from "../../run/standard/records.js";
import type { BoundRecord } from "../../run/store/record.js";

/** Rounded down, so that it is still a bound. */
function floored(value: number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const digits = value > 0 ? Math.min(20, Math.max(0, 5 - Math.floor(log10(value)))) : 0;
  return formatNumber(Math.floor(value * pow(10, digits)) / pow(10, digits), digits);
}

export function boundAnswer(bound: BoundRecord): Answer {
  const { lowerBound, normalized, cases, reused } = bound;
  const share = normalized === undefined ? "" : `, which is ${floored(normalized)} of greedy's total at R = 0`;
  return {
    sentence: `No placement that meets the requirement costs less than ${floored(lowerBound)}${ofThePlan(bound)}${share}.${bound.dataset.tariff ? " That concerns the plan, and a bill at the true prices may be lower." : ""}`,
    table: {
      title: `${describeDataset(bound.dataset)}; ${describeSettings(bound.settings)}`,
      columns: [
        {
          heading: "lower bound",
          align: "right",
          meaning: `of storage, traffic${hasReadCost(bound.settings) ? ", remote reads" : ""} and moving data${cases ? `, over ${formatNumber(cases)} cases that cover every placement` : ""}`,
        },
        { heading: "normalized", meaning: "with greedy's as 1" },
        { heading: "sweeps", meaning: "passes over the graph" },
        { heading: "seconds", meaning: reused ? "* timed earlier" : undefined },
      ],
      rows: [
        [floored(lowerBound), floored(normalized), bound.sweeps, formatNumber(bound.seconds, 3) + (reused ? "*" : "")],
      ],
      notes: [
        bestKnownNote(knownInstance(bound)),
        ...(hasCapacity(bound) ? [WEAK_BOUND_NOTE] : []),
        ...(bound.cutShort ? ["The time limit stopped it early: the bound holds, and more time may raise it."] : []),
      ],
    },
  };
}
