// What --help opens with: an example, and the few flags that most people need.
import type { Command, Option } from "commander";

export interface CommandHelp {
  readonly summary: string;
  /** The arguments of a typical call. */
  readonly example: string;
  readonly common?: readonly string[];
}

export const FIRST_STEPS = `Examples:
  npx cosplay-bench compare --fair         which strategy is cheapest?
  npx cosplay-bench new my-idea            start a strategy of your own
  npx cosplay-bench validate ./my-idea.ts  is it really better?
`;

export const COMMANDS: Readonly<Record<string, CommandHelp>> = {
  compare: {
    summary: "run strategies on one problem, and say which is cheapest",
    example: "--strategies cosplay,central,priced --fair --bound",
    common: ["strategies", "dataset", "instance", "existing", "horizon", "fair", "bound", "details"],
  },
  validate: {
    summary: "say whether a strategy of your own beats the baselines",
    example: "./my-idea.ts",
    common: ["against", "dataset", "margin", "require", "details"],
  },
  leaderboard: {
    summary: "rank strategies on the standard benchmark",
    example: "./my-idea.ts --only yelp-us --out out/submission",
    common: ["only", "draw", "large", "over-time", "out", "details"],
  },
  trials: {
    summary: "keep problems loaded, and score each line of options that a tuner sends",
    example: "./my-idea.ts --instance national/even --draw 1..3 < trials.jsonl",
    common: ["dataset", "instance", "draw", "fair", "timeout"],
  },
  figures: {
    summary: "draw the paper's figures and write a report",
    example: "--only 8,9 --style paper",
    common: ["dataset", "strategies", "only", "fair", "style", "out"],
  },
  evaluate: {
    summary: "score a placement file",
    example: "today.csv --dataset my-network --absolute",
    common: ["dataset", "existing", "absolute", "bound", "details"],
  },
  explain: {
    summary: "show where a placement's cost goes, or where two differ",
    example: "cosplay priced",
    common: ["dataset", "out", "details"],
  },
  bench: {
    summary: "time strategies",
    example: "--strategies cosplay,multilevel",
    common: ["strategies", "dataset", "sizes", "save", "compare"],
  },
  bound: {
    summary: "prove a lower bound on the cost of any placement",
    example: "--qos-first 0.8",
    common: ["dataset", "bound-effort"],
  },
  timeline: {
    summary: "bill strategies as a network changes",
    example: "--costs estimated",
    common: ["dataset", "strategies", "existing", "storage-price", "traffic-price"],
  },
  run: {
    summary: "run an experiment file, here or on a cluster",
    example: "experiment.json --out out/experiment",
    common: ["out", "fair", "jobs", "details"],
  },
  report: { summary: "draw a report from stored runs", example: "--style paper", common: ["out", "only", "style"] },
  check: {
    summary: "score a submission or stored runs afresh",
    example: "out/submission",
    common: ["dataset", "details"],
  },
  strategies: { summary: "list strategies and their options", example: "cosplay priced" },
  new: { summary: "write a small working strategy to start from", example: "my-idea" },
  dataset: { summary: "list, inspect, generate, import, export or fetch datasets", example: "info my-network" },
};

export function leadWithExample(command: Command, { example, common }: CommandHelp): void {
  command.addHelpText("before", `Example:\n  npx cosplay-bench ${command.name()} ${example}\n`);
  if (common === undefined) return;
  const place = (option: Option): number => {
    const at = common.indexOf(option.name());
    return at < 0 ? common.length + Number(option.helpGroupHeading !== undefined) : at;
  };
  // Groups are listed in the order of their first options.
  for (const option of (command.options as Option[]).sort((one, other) => place(one) - place(other))) {
    option.helpGroup(place(option) < common.length ? "Options:" : (option.helpGroupHeading ?? "More options:"));
  }
}
