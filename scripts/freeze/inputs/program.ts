// A user's program. It builds the library's inputs by hand, and prints numbers that no later release may change.
import {
  type Bill,
  bound,
  type CheckResult,
  type CompareOptions,
  check,
  compare,
  createProblem,
  type Dataset,
  type Evaluation,
  evaluate,
  explain,
  exportDataset,
  exportProblem,
  exportScale,
  fromNgraph,
  InputError,
  type Leaderboard,
  latencyRequirement,
  leaderboard,
  loadDataset,
  type Problem,
  placeReplicas,
  type RunResult,
  readPlacement,
  runExperiment,
  scorePlacement,
  timeline,
  toNgraph,
  withReads,
  writePlacement,
  writePlan,
} from "cosplay-bench";
import { conformanceChecks } from "cosplay-bench/conformance";
import {
  CapacityPrices,
  closedNeighbourhoods,
  degree,
  demandsOf,
  type Graph,
  leastAssignment,
  PlacementState,
  portableMath,
  QosPrices,
  Relaxation,
  renumberByCommunity,
  renumberByDegree,
  repairAnswer,
  repairQos,
  replicaCosts,
  runCommand,
  type Strategy,
  type StrategyContext,
  tiersOf,
  tiesOf,
} from "cosplay-bench/strategy";
import scaffolded from "./plug-ins/typed.js";

// The path 0-1-2-3, on two clouds.
const graph: Graph = {
  userCount: 4,
  edgeCount: 3,
  offsets: Int32Array.of(0, 1, 3, 5, 6),
  neighbours: Int32Array.of(1, 0, 2, 1, 3, 2),
};
const storageCost = Float64Array.of(4, 3, 2, 1);
const trafficCost = Float64Array.of(1, 2, 1, 2);
const preferences = Uint8Array.of(0, 1, 1, 0, 0, 1, 1, 0);
const ids = ["ann", "bob", "cat", "dan"];

const dataset: Dataset = {
  name: "by hand",
  graph,
  clouds: [
    { name: "west", price: 1 },
    { name: "east", price: 2 },
  ],
  storageCost,
  trafficCost,
  preferences,
  latencies: Float32Array.of(10, 90, 80, 20, 30, 70, 60, 40),
  ids: { at: (user) => ids[user], indexOf: (id) => ids.indexOf(id) },
  activity: {
    monthCount: 3,
    joinMonth: Uint16Array.of(0, 0, 0, 1),
    written: (month, gigabytes) => gigabytes.set([1, 2, 3, month]),
  },
};

const problem: Problem = {
  graph,
  userCount: 4,
  cloudCount: 2,
  storageCost,
  trafficCost,
  prices: Float64Array.of(1, 2),
  preferences,
  ranks: preferences,
  minSlaves: 0,
  beta: 1,
  qos: { lower: [0.5, 1], upper: [1, 1], minUsers: [2, 4], maxUsers: [4, 4] },
  existing: { masters: Uint8Array.of(0, 1, 0, 1), held: new Uint8Array(8).fill(1) },
  start: Uint8Array.of(0, 1, 0, 1),
};

const context: StrategyContext = { problem, random: () => 0.5, options: {}, deadline: Infinity, progress() {} };

const allWest: Strategy = {
  name: "all-west",
  improvesExisting: false,
  respectsQos: false,
  place: ({ problem }) => new Uint8Array(problem.userCount),
};

const totalOf = (run: RunResult): number | string => (run.status === "ok" ? run.cost.total : run.reason);

const west = new Uint8Array(4);
const state = new PlacementState(problem);
const saving = state.saving(1, 0);
const repaired = new PlacementState(problem, [1, 0, 1, 0]);
repairQos(repaired);
const relaxation = new Relaxation(problem);
relaxation.sweep();
const renumbered = renumberByDegree(problem, context.random);
const answer = await scaffolded.place({ ...context, options: { passes: 2 } });
const script = `require("node:fs").writeFileSync(process.argv[1] + "/masters.txt", "0\\n0\\n1\\n1\\n")`;
const external = await runCommand(context, { command: (folder) => [process.execPath, "-e", script, folder] });

const limited: Problem = { ...problem, capacity: [2, 3] };
const crowded = new PlacementState(limited, west);
const room = crowded.room(0);
repairQos(crowded, { quick: true });
const cloudPrices = new CapacityPrices(limited);
cloudPrices.adjust([4, 0], 0.5);
const reporting: Strategy = {
  ...allWest,
  name: "reporting",
  respectsCapacity: false,
  place({ bestSoFar, cores }) {
    bestSoFar?.(west);
    return { masters: west, counters: { cores: cores?.() ?? 1 }, cutShort: false };
  },
};

const options: CompareOptions = {
  dataset,
  strategies: ["greedy", allWest, scaffolded],
  settings: { beta: 0 },
  jobs: 1,
};
const comparison = await compare(options);
const optimum = scorePlacement(problem, west).cost.total;

await exportDataset(dataset, "exported");
const reloaded = await loadDataset("exported");
await writePlacement("west.csv", dataset, { masters: west });
await writePlan("west.plan.csv", dataset, problem.existing, placeReplicas(problem, west));
const experiment = await runExperiment({ datasets: ["./dataset"], strategies: ["greedy"] }, { jobs: 1 });
const months = await timeline({ dataset, strategies: [scaffolded], costs: "true", jobs: 1 });
const years = await timeline({ dataset: "./dataset", strategies: [scaffolded], costs: "both", jobs: 1 });

const targets = [{ share: 0.75, milliseconds: 50 }];
const near = createProblem(dataset, { latency: targets, horizon: 4, fair: true });
const logged = await withReads(await loadDataset("./dataset", { reads: "synthetic" }), { readRatio: 10 });
const reading = createProblem(logged, { readRatio: 10, replication: "selective" });
const change = await compare({
  dataset,
  strategies: ["greedy"],
  existing: { masters: west },
  existingMinSlaves: 0,
  latency: targets,
  settings: { minSlaves: 1, horizon: 4 },
  jobs: 1,
});
const evaluation: Evaluation = await evaluate("west.csv", { dataset: reloaded });
const bills = evaluation.runs.map((run): Bill | undefined => (run.status === "ok" ? run.bill : undefined));
const checked: CheckResult = await check("submission");
const board: Leaderboard = await leaderboard({ strategy: "greedy", only: ["national/paper"], repeats: 1, jobs: 1 });

console.log(
  JSON.stringify({
    score: scorePlacement(problem, problem.start),
    created: scorePlacement(createProblem(dataset, { minSlaves: 1 }), west).cost,
    saving,
    repaired: scorePlacement(problem, repaired.masters).meetsQos,
    boundsHold: [relaxation.lowerBound(), (await bound({ dataset, jobs: 1 })).lowerBound].map(
      (low) => low <= optimum + 1e-6,
    ),
    multipliers: [...new QosPrices(problem).multipliers],
    renumbered: [...renumbered.restore(renumbered.problem.start)],
    degree: degree(graph, 1),
    members: closedNeighbourhoods(graph).members.length,
    replicaCosts: [...replicaCosts(problem)],
    answer: Array.from("masters" in answer ? answer.masters : answer),
    external: external.masters,
    compared: comparison.runs.map(totalOf),
    evaluated: (await evaluate("west.csv", { dataset: reloaded })).runs.map(totalOf),
    read: [...(await readPlacement("west.csv", reloaded)).masters],
    experiment: experiment.runs.map((run) => run.status === "ok" && run.cost.total),
    bills: months.runs.map((run) => run.months.map((month) => month.cumulativeDollars)),
    datasetBills: years.runs.map((run) => run.months.map((month) => month.dollars)),
    latency: latencyRequirement(dataset, [{ share: 0.5, milliseconds: 50 }]),
    ngraphEdges: fromNgraph(toNgraph(dataset) as Parameters<typeof fromNgraph>[0], { clouds: dataset.clouds }).graph
      .edgeCount,
    capacity: [room, scorePlacement(limited, crowded.masters).meetsCapacity, ...cloudPrices.atCloud],
    portable: portableMath.exp(1),
    explained: (await explain([west], { dataset })).placements.map((placement) => placement.cost.total),
    traced: (await compare({ dataset, strategies: [reporting], budget: [60], jobs: 1 })).runs.map(totalOf),
    scale: exportScale(dataset, "metis"),
    tiers: [...tiersOf(near).tiers],
    repairedAnswer: scorePlacement(near, repairAnswer(near, west)).meetsQos,
    assignment: [...leastAssignment(Float64Array.of(2, 1, 1, 2), 2)],
    communities: renumberByCommunity(problem).problem.userCount,
    readCost: scorePlacement(reading, reading.start).cost,
    demands: [demandsOf(reading).members.length, tiesOf(reading)?.edgeCount],
    change: [change.existing?.cost, ...change.runs.map((run) => run.status === "ok" && [run.chargedTotal, run.saving])],
    billed: bills.map((bill) => bill?.total),
    checked: [checked.verdict, ...checked.findings.map(({ total }) => total)],
    entered: [board.newcomer?.strategy, board.newcomer?.best, board.standings.every(({ rank }) => rank >= 1)],
    problemFiles: await exportProblem("problem", { dataset }),
    hasChecks: conformanceChecks(allWest).length > 0,
    refusal: await loadDataset("./missing").catch((error) => error instanceof InputError),
  }),
);
