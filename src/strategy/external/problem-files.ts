// The files in which an external command gets its problem. docs/reference/plug-ins.md describes them.
import { join } from "node:path";
import { writeMetis, writeScotch, writeWeightedMetis } from "../../data/output/metis.js";
import { inPieces, writeOutputFile } from "../../data/output/output-file.js";
import type { Problem } from "../../model/problem.js";
import { tiesOf } from "../../model/slaves/demands.js";
import type { Reads } from "../../model/slaves/read-log.js";
import type { StrategyContext } from "../contract.js";
import { partRoom } from "../part-room.js";

export type ProblemFile =
  "problem.json" | "users.csv" | "edges.txt" | "graph.metis" | "reads.csv" | "reads.metis" | "graph.grf";

const FORMAT = 1;

function usersText(problem: Problem): Iterable<string> {
  const { userCount, cloudCount, storageCost, trafficCost, preferences, existing, start, latency } = problem;
  const clouds = Array.from({ length: cloudCount }, (_, cloud) => cloud);
  return inPieces(
    `user,storage,traffic,preferences,existing,held,start${latency ? ",tiers" : ""}\n`,
    userCount,
    (user) => {
      const row = user * cloudCount;
      const preferred = preferences.subarray(row, row + cloudCount).join(" ");
      const held = clouds.filter((cloud) => existing.held[row + cloud]).join(" ");
      const tiers = latency ? `,${latency.tiers.subarray(row, row + cloudCount).join(" ")}` : "";
      return `${user},${storageCost[user]},${trafficCost[user]},${preferred},${existing.masters[user]},${held},${start[user]}${tiers}\n`;
    },
  );
}

function edgesText({ userCount, graph: { offsets, neighbours } }: Problem): Iterable<string> {
  return inPieces("", userCount, (user) => {
    let lines = "";
    for (let at = offsets[user]; at < offsets[user + 1]; at++) {
      if (neighbours[at] > user) lines += `${user} ${neighbours[at]}\n`;
    }
    return lines;
  });
}

function readsText({ offsets, readers, counts }: Reads): Iterable<string> {
  return inPieces("reader,owner,count\n", offsets.length - 1, (owner) => {
    let lines = "";
    for (let at = offsets[owner]; at < offsets[owner + 1]; at++) lines += `${readers[at]},${owner},${counts[at]}\n`;
    return lines;
  });
}

type Asked = Pick<StrategyContext, "problem" | "options" | "deadline">;

function* summaryText({ problem, options, deadline }: Asked, seed: number): Iterable<string> {
  const { userCount, cloudCount, minSlaves, beta, qos } = problem;
  const secondsLeft = deadline === Infinity ? null : Math.max(0, (deadline - performance.now()) / 1000);
  const sizes = { userCount, edgeCount: problem.graph.edgeCount, cloudCount };
  const summary = {
    format: FORMAT,
    ...sizes,
    minSlaves,
    beta,
    prices: [...problem.prices],
    qos,
    ...(problem.latency && { latency: { targets: problem.latency.targets, minUsers: problem.latency.qos.minUsers } }),
    ...(problem.reads && { readCost: problem.reads.cost }),
    capacity: problem.capacity ?? null,
    room: partRoom(problem),
    seed,
    options,
  };
  yield `${JSON.stringify({ ...summary, secondsLeft })}\n`;
}

/** The files that a command gets unless it asks for others. Each text is made only as it is written. */
export function problemTexts(asked: Asked, seed: number): Record<string, Iterable<string>> {
  const { problem } = asked;
  return {
    "users.csv": usersText(problem),
    "edges.txt": edgesText(problem),
    ...(problem.reads && { "reads.csv": readsText(problem.reads) }),
    // Last, so that the time left is right when the command starts.
    "problem.json": summaryText(asked, seed),
  };
}

export async function writeProblemFiles(
  folder: string,
  files: readonly ProblemFile[],
  context: Asked,
  seed: number,
  meanSize?: number,
): Promise<void> {
  const { problem } = context;
  if (files.includes("graph.metis")) await writeMetis(join(folder, "graph.metis"), problem, meanSize);
  const ties = files.includes("reads.metis") && tiesOf(problem);
  if (ties) await writeWeightedMetis(join(folder, "reads.metis"), ties);
  if (files.includes("graph.grf")) await writeScotch(join(folder, "graph.grf"), tiesOf(problem) ?? problem.graph);
  for (const [name, text] of Object.entries(problemTexts(context, seed))) {
    if (files.includes(name as ProblemFile)) await writeOutputFile(join(folder, name), text);
  }
}
