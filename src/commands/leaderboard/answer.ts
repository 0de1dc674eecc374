// The standings in words: each newcomer's rank, its time, and the cheapest rival that is no slower.
import type { Answer } from "../../report/answer.js";
import { POINT } from "../../report/answer.js";
import { HOW_TO_SUBMIT } from "../../report/runs/best-known.js";
import { describeShare, percent } from "../../report/runs/describe.js";
import { REPAIR_ALONE } from "../../report/runs/repair.js";
import { someOf } from "../../report/text.js";
import { YARDSTICK } from "../../run/standard/records.js";
import { rankedAmong } from "./board.js";
import type { Leaderboard, Newcomer } from "./result.js";
import { type Place, rivalOf } from "./standings.js";
import { bestName, briefStandings, formatTime, meansTables, recordsTable, standingsTables } from "./tables.js";
import { isSurelyFaster } from "./times.js";

function whereOf({ instances, draw }: Leaderboard): string {
  const ranked = rankedAmong(instances);
  if (ranked.length === 1) return ranked[0].name;
  return `${draw === undefined ? "" : `draw ${draw} of `}${ranked.length} instances`;
}

export function timeClause(
  { time, timeRange }: Pick<Place, "time" | "timeRange">,
  { standings }: { readonly standings: readonly Pick<Place, "strategy" | "timeRange">[] },
): string {
  if (time === null) return "its time is unknown, since stored runs were used";
  const unit = standings.find(({ strategy }) => strategy === YARDSTICK)?.timeRange;
  const isApart = unit === undefined || isSurelyFaster(timeRange, unit) || isSurelyFaster(unit, timeRange);
  return `it takes ${formatTime(time)} times as long as ${YARDSTICK}${isApart ? "" : ", which noise could explain"}`;
}

function merits(place: Place, board: Leaderboard): string {
  const gap = place.meanGap ?? 0;
  const distance = `${percent(Math.abs(gap))} ${gap < 0 ? "less" : "more"} than the ${bestName(board)}`;
  return `on average it costs ${distance}, and ${timeClause(place, board)}`;
}

function repairSentence({ repaired }: Place, { standings }: Leaderboard): string | undefined {
  if (!repaired) return undefined;
  const alone = standings.find(({ strategy }) => strategy === REPAIR_ALONE)?.meanGap;
  const rival = alone == null ? "" : `, and ${REPAIR_ALONE}, which is the repair alone, has a gap of ${percent(alone)}`;
  return `The repair moved ${describeShare(repaired)} of its masters${rival}.`;
}

function rivalSentence(place: Place, { standings }: Leaderboard): string | undefined {
  if (place.time === null) return undefined;
  if (place.timeRange?.high == null) return "One seed cannot show that a time differs from another.";
  const rival = rivalOf(place, standings);
  return rival
    ? `The cheapest rival that is no slower, as far as noise lets one tell, is ${rival.strategy}, with a gap of ${percent(rival.meanGap ?? 0)}.`
    : "Every rival is slower.";
}

function newcomerSentence({ strategy, cold, beaten }: Newcomer, board: Leaderboard): string {
  const place = board.standings.find((one) => one.strategy === strategy) as Place;
  const sentences =
    place.meanGap === null
      ? [`${strategy} comes last, since it failed on ${someOf(place.failed)}.`]
      : [
          `${strategy} ranks ${place.rank} of ${board.standings.length} on ${whereOf(board)}: ${merits(place, board)}.`,
          cold && place.time !== null && "It was timed cold, with the compiler's work included.",
          repairSentence(place, board),
          rivalSentence(place, board),
        ];
  return [...sentences, beaten.length > 0 && `It beats the best known placement on ${someOf(beaten)}.`]
    .filter(Boolean)
    .join(" ");
}

function leadSentence(board: Leaderboard): string {
  const [first, second] = board.standings;
  if (first.meanGap === null) return `Over ${whereOf(board)}, every strategy failed somewhere.`;
  const next = second?.meanGap == null ? undefined : `${second.strategy} is next, at ${percent(second.meanGap)}.`;
  const lead = `Over ${whereOf(board)}, ${first.strategy} leads: ${merits(first, board)}.`;
  return [lead, repairSentence(first, board), next].filter(Boolean).join(" ");
}

function caveatOf({ complete, draw, newcomers = [] }: Leaderboard): string[] {
  if (draw !== undefined)
    return ["A draw gives no place in the benchmark: it shows whether a rank holds on unseen networks."];
  return complete || newcomers.length === 0
    ? []
    : ["That is no place in the benchmark, which takes the seeds 1 to 5 on every instance but the large ones."];
}

export function leaderboardAnswer(board: Leaderboard): Answer {
  const { newcomers = [] } = board;
  const record = newcomers.find(({ beaten }) => beaten.length > 0);
  const next =
    record && (record.submission === undefined ? "To submit that, run again with --out FOLDER." : HOW_TO_SUBMIT);
  const closing = [...caveatOf(board), ...(next ? [next] : [])];
  const own = newcomers.map((one) => newcomerSentence(one, board));
  return {
    sentence:
      own.length > 1
        ? [[leadSentence(board), ...closing].join(" "), ...own].join(POINT)
        : [own[0] ?? leadSentence(board), ...closing].join(" "),
    table: briefStandings(board),
    details: [...standingsTables(board), recordsTable(board), ...meansTables(board)],
  };
}
