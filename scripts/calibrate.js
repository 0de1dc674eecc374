// Prints the stand-in's calibration figures beside the paper's. Needs a build and gpmetis.
// node scripts/calibrate.js [users=321505] [seed=1] [metis=0] [meanSize=10] [strangerShare=0.1 …]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateWithShape } from "../dist/src/data/generators/twitter-like.js";
import { writeMetis } from "../dist/src/data/output/metis.js";
import { scorePlacement } from "../dist/src/model/costs/score.js";
import { createRandom } from "../dist/src/model/numbers/random.js";
import { createProblem } from "../dist/src/search/create-problem.js";

const rowsOf = (name) =>
  readFileSync(join(import.meta.dirname, "../datasets", name), "utf8")
    .split("\n")
    .map((line) => line.split(","));

async function partition(problem, meanSize) {
  const folder = mkdtempSync(join(tmpdir(), "calibrate-"));
  try {
    await writeMetis(join(folder, "graph"), problem, meanSize);
    execFileSync("gpmetis", ["-objtype=vol", "-seed=1", join(folder, "graph"), "10"]);
    return Uint8Array.from(readFileSync(join(folder, "graph.part.10"), "utf8").trim().split("\n"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const given = process.argv.slice(2).map((argument) => argument.split("="));
const {
  users,
  seed,
  metis = 1,
  meanSize,
  ...changes
} = Object.fromEntries(given.map(([name, value]) => [name, Number(value)]));
const clouds = rowsOf("clouds/us10.csv")
  .filter(([, lat]) => Number.isFinite(Number(lat)))
  .map(([name, lat, lon]) => ({ name, lat: Number(lat), lon: Number(lon), price: 1 }));
const dataset = generateWithShape({ users, seed, clouds }, changes);
const problem = createProblem(dataset);
const random = createRandom("run", 1);
const placements = {
  greedy: problem.existing.masters,
  random: problem.existing.masters.map(() => Math.floor(random() * clouds.length)),
  ...(metis && { metis: await partition(problem, meanSize) }),
};

const standard = scorePlacement(problem, placements.greedy).cost.total;
const problems = [0, 2, 4, 6, 9].map((minSlaves) => createProblem(dataset, { minSlaves }));
const paper = rowsOf("paper-figures.csv");
for (const [name, masters] of Object.entries(placements)) {
  const scores = problems.map((one) => scorePlacement(one, masters));
  const measures = {
    total: ({ cost }) => (cost.storage + cost.traffic) / standard,
    "slaves-beyond-minimum": ({ slaves }) => slaves.beyondMinimum,
  };
  for (const [measure, measureOf] of Object.entries(measures)) {
    const cells = problems.map(({ minSlaves }, index) => {
      const row = paper.find(
        (one) => /^(9|15)$/.test(one[0]) && one.slice(1, 4).join() === [measure, name, minSlaves].join(),
      );
      return row ? `R=${minSlaves} ${measureOf(scores[index]).toFixed(3)} (${row[4]})`.padEnd(18) : "";
    });
    console.log(name.padEnd(7), measure.slice(0, 6).padEnd(7), cells.join(" "));
  }
}
