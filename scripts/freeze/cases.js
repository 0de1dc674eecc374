// The commands whose --json output is recorded. All keep their fields. With `pin` they keep their values too, so those
// use only scoring, greedy, random, the frozen plug-ins and stored runs: other strategies and bounds may improve.

const DATA = "--dataset dataset --jobs 1";
const TS = "./plug-ins/typed.ts";
const CHECK_INS = "check-ins/loc-gowalla_edges.txt check-ins/loc-gowalla_totalCheckins.txt";

export const READS = "--reads synthetic --read-ratio 10 --bill-from 1";
export const PLACE = `compare ${DATA} --strategies ${TS} --min-slaves 1 --no-cache --save-placements`;
export const BENCH = `bench ${DATA} --strategies greedy,random --repeats 3 --warmup 0`;
export const ENTER = `leaderboard ${TS} --only national/paper --repeats 1 --jobs 1`;
/** The benchmark's records may be beaten. */
const RECORDS = { except: /^instance$|bestKnown$|beatsRecord$/ };

export const CASES = {
  // The old store must take new runs. It has none with this beta, so no field depends on reusing an old run.
  compare: {
    command: `compare ${DATA} --strategies greedy,random,./plug-ins/fails.mjs --beta 2 --repeats 2 --bound --store store`,
    status: 1,
    pin: { except: /^bound$|aboveOptimal$/ },
  },
  "compare-repair": {
    command: `compare ${DATA} --strategies cosplay,multilevel --existing placement/typed.csv --qos-first 1 --timeout 600`,
  },
  "compare-capacity": {
    command: `compare ${DATA} --strategies greedy,random --max-masters 0.5 --balance 4 --charge-all`,
    pin: {},
  },
  "compare-repaired": {
    command: `compare ${DATA} --strategies random,multilevel,priced --balance 0.5 --qos-first 0.3 --repair --bound --bound-effort thorough`,
  },
  "compare-sweep": { command: `compare ${DATA} --strategies greedy,random --sweep min-slaves=0..1`, pin: {} },
  "compare-budget": { command: `compare ${DATA} --strategies cosplay,${TS} --sweep typed.passes=1,2 --budget 30,60` },
  "compare-today": {
    command: `compare ${DATA} --strategies greedy,random --existing placement/typed.csv --horizon 12 --charge-all`,
    pin: {},
  },
  "compare-fair": { command: `compare ${DATA} --strategies random,multilevel,central --fair` },
  "compare-reads": { command: `compare ${DATA} --strategies greedy,random ${READS} --read-smoothing 0.1`, pin: {} },
  "explain-reads": { command: `explain random greedy ${DATA} ${READS} --no-page`, pin: {} },
  "figures-terms": { command: `figures ${DATA} --strategies greedy,random --only 8 --both-terms --name greedy=Near` },
  "timeline-prices": { command: `timeline ${DATA} --costs true --storage-price 0.02 --traffic-price 0.09 --fair` },
  "run-operator": { command: "run operator.json --jobs 1", pin: {} },
  explain: { command: `explain placement/typed.csv greedy ${DATA} --min-slaves 1 --no-page`, pin: {} },
  "plug-ins": { command: `compare ${DATA} --strategies ./plug-ins/plain.js,./plug-ins/module.mjs`, pin: {} },
  "plug-in-python": { command: `compare ${DATA} --strategies ./plug-ins/python.mjs`, needs: "python3", pin: {} },
  placement: { command: `${PLACE} rewritten`, pin: {} },
  evaluate: {
    command: `evaluate placement/typed.csv ${DATA} --min-slaves 1 --bound`,
    pin: { except: /^bound$|aboveOptimal$/ },
  },
  bound: { command: `bound ${DATA}` },
  // This dataset has no coordinates, so the map is listed as skipped.
  figures: { command: "figures --dataset paper-fig1 --jobs 1 --strategies greedy,random --only 6 --bound main" },
  // program.ts pins the bills. Here a plug-in would cost a process for every month.
  timeline: { command: `timeline ${DATA} --strategies cosplay --costs estimated`, pin: { except: /^(claims|runs)/ } },
  validate: {
    command: `validate cosplay ${DATA} --dataset paper-fig1 --against greedy,random --setting min-slaves=0 --repeats 3 --bound`,
  },
  "validate-families": {
    command:
      "validate cosplay --dataset national:users=300 --dataset hub-city:users=300 --against random --setting min-slaves=0 --repeats 21 --no-report",
  },
  // No machine is slow enough to pass this tolerance.
  "bench-compare": {
    command: `${BENCH} --compare bench.json --time-tolerance 1000000000 --cost-tolerance 0.000001`,
    pin: { except: /^(machine|scaling|measurements)$|timeRatio$/ },
  },
  "bench-sweep": { command: "bench --strategies greedy --sizes 100,200,400 --repeats 2 --warmup 0" },
  run: { command: "run experiment.json --jobs 1", pin: { except: /^bounds\[\]\.(?!dataset|settings)/ } },
  "run-tuned": { command: "run tuned.json --jobs 1" },
  report: { command: "report store --only 8", pin: {} },
  strategies: { command: "strategies" },
  "dataset-list": { command: "dataset list" },
  "dataset-info": { command: "dataset info dataset", pin: {} },
  "dataset-generate": { command: "dataset generate --users 40 --edges 90 --out generated" },
  "dataset-export": { command: "dataset export dataset --out exported.graph" },
  "dataset-import": { command: `dataset import ${CHECK_INS} --out imported` },
  "dataset-problem": { command: "dataset export dataset --format problem --min-slaves 1 --fair --out problem" },
  "compare-datasets": {
    command: `compare ${DATA} --dataset national:users=60,seed=1..2 --strategies greedy,random --gain-of random --name greedy=Near --relative-to greedy`,
  },
  "compare-instance": { command: "compare --instance national/paper --strategies greedy --jobs 1", pin: RECORDS },
  "timeline-repeats": { command: `timeline ${DATA} --strategies cosplay --repeats 2 --costs true` },
  leaderboard: { command: "leaderboard --no-page" },
  "leaderboard-newcomer": { command: `${ENTER} --out entered` },
  "check-submission": { command: "check submission", pin: RECORDS },
  "check-store": { command: "check store --dataset dataset --reads synthetic --jobs 1" },
  "dataset-fetch": { command: "dataset fetch gowalla --mirror MIRROR --cache-dir downloads --out fetched" },
};
