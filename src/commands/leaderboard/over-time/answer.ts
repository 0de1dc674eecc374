// The standings over time in words.
import { type Answer, POINT } from "../../../report/answer.js";
import { describeShare } from "../../../report/runs/describe.js";
import { list } from "../../../report/text.js";
import { STANDARD_SEEDS, YARDSTICK } from "../../../run/standard/records.js";
import { timeClause } from "../answer.js";
import { rivalOf } from "../standings.js";
import type { HistoryNewcomer, HistoryPlace, HistoryRanking, OverTimeLeaderboard } from "./result.js";
import { billsTable, describeHistories, formatBill, historyStandingsTables, recordedSeedsNotes } from "./tables.js";

type Board = OverTimeLeaderboard;

function merits(place: HistoryPlace, ranking: HistoryRanking): string {
  const time = place.strategy === YARDSTICK ? "" : `, and ${timeClause(place, ranking)}`;
  return `its mean bill is ${formatBill(place.meanBill ?? 0)} times greedy's${time}`;
}

const repairSentence = ({ strategy, repaired }: HistoryPlace): string | undefined =>
  repaired
    ? `At an opening the repair moved ${describeShare(repaired)} of the masters of ${strategy}, on average.`
    : undefined;

function rivalSentence(place: HistoryPlace, { standings }: HistoryRanking): string | undefined {
  const { strategy, time, timeRange } = place;
  if (time === null) return undefined;
  if (timeRange?.high == null) return `One seed cannot show that the time of ${strategy} differs from another's.`;
  const rival = rivalOf(place, standings);
  return rival
    ? `The cheapest rival that is no slower than ${strategy}, as far as noise lets one tell, is ${rival.strategy}, at ${formatBill(rival.meanBill ?? 0)}.`
    : `Every rival is slower than ${strategy}.`;
}

function rankSentences(strategy: string, ranking: HistoryRanking | undefined, where: string): (string | undefined)[] {
  const place = ranking?.standings.find((one) => one.strategy === strategy);
  if (ranking === undefined || place?.meanBill == null) return [];
  const tied = ranking.standings.filter((other) => other !== place && other.rank === place.rank);
  const tie = tied.length > 0 ? `, level with ${list(tied.map((other) => other.strategy))}` : "";
  return [
    `${strategy} ranks ${place.rank} of ${ranking.standings.length} on ${where}${tie}: ${merits(place, ranking)}.`,
    repairSentence(place),
    rivalSentence(place, ranking),
  ];
}

/** One that has no rank on all histories may have one under a read cost. */
function newcomerSentence({ strategy }: HistoryNewcomer, board: Board): string {
  const { histories, standings, reads } = board;
  const own = rankSentences(strategy, board, describeHistories(histories, board));
  if (own.length > 0) return own.filter(Boolean).join(" ");
  const { failed } = standings.find((one) => one.strategy === strategy) ?? {};
  const where = failed && (failed.length > 3 ? `${failed.length} of the ${histories.length} histories` : list(failed));
  const opening = where
    ? `${strategy} comes last, since it failed on ${where}.`
    : `${strategy} only chooses slaves, so it is ranked only under a read cost.`;
  const withReads = histories.filter((one) => one.reads);
  const apart = rankSentences(strategy, reads, describeHistories(withReads, board));
  return [opening, ...apart, !where && apart.length === 0 && "It failed there."].filter(Boolean).join(" ");
}

function leadSentence(board: Board): string {
  const where = describeHistories(board.histories, board);
  const ranked = board.standings.filter(({ meanBill }) => meanBill !== null);
  if (ranked.length === 0) return `On ${where}, no strategy has a bill everywhere.`;
  const leaders = ranked.filter(({ rank }) => rank === 1);
  const [[first], next] = [leaders, ranked[leaders.length]];
  const lead =
    leaders.length > 1
      ? `${list(leaders.map(({ strategy }) => strategy))} share the lead, with a mean bill of ${formatBill(first.meanBill ?? 0)} times greedy's`
      : `${first.strategy} leads: ${merits(first, board)}`;
  const second = next && `${next.strategy} is next, at ${formatBill(next.meanBill ?? 0)}.`;
  return [`On ${where}, ${lead}.`, repairSentence(first), second].filter(Boolean).join(" ");
}

function caveatsOf(board: Board): string[] {
  const { complete, draw, newcomers = [], histories, standings } = board;
  if (draw !== undefined)
    return ["A draw gives no place in the benchmark: it shows whether a rank holds on unseen histories."];
  const standing = complete
    ? "These histories are public, so confirm the rank with --draw."
    : `That is no place in the benchmark, which takes the seeds 1 to ${STANDARD_SEEDS} on every history.`;
  return [...(newcomers.length > 0 ? [standing] : []), ...recordedSeedsNotes(board, histories, standings)];
}

export function overTimeAnswer(board: Board): Answer {
  const own = (board.newcomers ?? []).map((one) => newcomerSentence(one, board));
  const opening = [own.length === 1 ? own[0] : leadSentence(board), ...caveatsOf(board)].join(" ");
  const [table, ...apart] = historyStandingsTables(board);
  const isRankedApart = board.newcomers?.some(
    ({ strategy }) => !board.standings.some((place) => place.strategy === strategy),
  );
  return {
    sentence: own.length > 1 ? [opening, ...own].join(POINT) : opening,
    table: isRankedApart && own.length === 1 ? apart[0] : table,
    details: [table, ...apart, billsTable(board)],
  };
}
