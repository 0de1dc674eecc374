import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Counters, defineStrategy, type PartRoom, partRoom, runCommand, tiesOf } from "cosplay-bench/strategy";

/** What gpmetis says of its own run. `partitioningSeconds` leaves out its reading and writing. */
function reportedCounters(output: string): Counters {
  const patterns = {
    partitioningSeconds: /Partitioning:\s+([\d.]+) sec/,
    ioSeconds: /I\/O:\s+([\d.]+) sec/,
    edgeCut: /Edgecut: (\d+)/,
    memoryMegabytes: /Max memory used:\s+([\d.]+) MB/,
  };
  const found = Object.entries(patterns).map(([name, pattern]) => [name, Number(pattern.exec(output)?.[1])] as const);
  return Object.fromEntries(found.filter(([, value]) => Number.isFinite(value)));
}

function roomFlags({ imbalance, shares }: PartRoom, folder: string): string[] {
  const slack = `-ufactor=${Math.round(1000 * imbalance)}`;
  if (new Set(shares).size === 1) return [slack];
  const targets = join(folder, "targets.txt");
  writeFileSync(targets, shares.map((share, part) => `${part} = ${share.toFixed(9)}\n`).join(""));
  return [slack, `-tpwgts=${targets}`];
}

export default defineStrategy({
  name: "gpmetis",
  description: "Native METIS, which must be installed. Vertex sizes are storage plus traffic cost.",
  improvesExisting: false,
  respectsQos: false,
  partitions: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: {
    objective: {
      type: "choice",
      choices: ["vol", "cut"],
      default: "vol",
      description: "Minimize communication volume, or the number of cut edges.",
    },
    imbalance: {
      type: "number",
      min: 0.001,
      max: 10,
      default: 0.03,
      description: "How far a part may exceed an even share of users. A capacity takes its place.",
    },
    meanSize: {
      type: "number",
      min: 0,
      default: 0,
      description: "The mean to which vertex sizes are scaled before rounding, as far as 32 bits allow. 0 chooses it.",
    },
    byReads: {
      type: "boolean",
      default: true,
      description: "Where reads have a cost, cut the graph that they weigh, in place of the objective.",
    },
  },
  place(context) {
    const { problem, options } = context;
    const { userCount, cloudCount } = problem;
    const ties = options.byReads ? tiesOf(problem) : undefined;
    const graph = ties ? "reads.metis" : "graph.metis";
    // gpmetis refuses these two cases, in which every balanced partition costs the same.
    if (cloudCount === 1 || (ties ?? problem.graph).edgeCount === 0) {
      return Uint8Array.from({ length: userCount }, (_, user) => user % cloudCount);
    }
    return runCommand(context, {
      command: (folder, seed) => [
        "gpmetis",
        `-objtype=${ties ? "cut" : options.objective}`,
        ...roomFlags(partRoom(problem, options.imbalance), folder),
        `-seed=${seed}`,
        join(folder, graph),
        String(cloudCount),
      ],
      reads: [graph],
      meanSize: options.meanSize || undefined,
      writes: `${graph}.part.${cloudCount}`,
      install: "Install METIS: `apt install metis` on Debian or Ubuntu, or `brew install metis` on macOS.",
      counters: reportedCounters,
    });
  },
});
