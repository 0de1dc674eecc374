// The maintainers' command for the standard benchmark. Each verb ends by regenerating the tables in the docs.
import { Command, Option } from "commander";
import { InputError } from "../../src/errors.js";
import { splitStrategyList } from "../../src/run/loading/strategy-spec.js";
import { STANDARD_SEEDS } from "../../src/run/standard/records.js";
import { BOUND_EFFORTS } from "../../src/run/store/record.js";
import { writeTables } from "./doc-tables.js";
import { enterOverTime, enterSubmission } from "./enter.js";
import { measureOverTime } from "./over-time.js";
import { measureMeans, proveBounds, searchSeeds, takeSubmission } from "./update.js";

const names = (text: string): string[] => text.split(",");
const program = new Command("npm run records --").hook("postAction", writeTables);
const onInstances = (name: string, summary: string): Command =>
  program
    .command(name)
    .description(summary)
    .option("--only <list>", "instances, networks or tracks (default: all)", names)
    .option("--jobs <N>", "how many runs go on at once", Number)
    .option("--store <folder>", "where runs are kept, so that an interrupted command can go on");

const onSubmission = (name: string, summary: string): Command =>
  program
    .command(name)
    .description(summary)
    .argument("<folder>")
    .option("--by <name>", "who found them (default: as in submission.json)")
    .option("--method <text>", "how (default: as in submission.json)");

onSubmission("take", "check a submission, and keep each placement that beats its record").action(
  async (folder, flags) => void (await takeSubmission(folder, flags)),
);
onSubmission("enter", "take a submission, run its code again, and add it to the standings; read the code first")
  .option("--jobs <N>", "how many runs go on at once", Number)
  .action(enterSubmission);
onInstances("measure", "measure the built-in strategies' means and times, and keep any placement that beats a record")
  .option(
    "--strategies <list>",
    "(default: all but exact, with priced and multilevel at each effort)",
    splitStrategyList,
  )
  .option("--seeds <N>", "how many; the standings say where it was fewer than five", Number, STANDARD_SEEDS)
  .action(measureMeans);
onInstances("measure-over-time", "measure the built-in strategies on the standard histories, which --only then names")
  .option("--strategies <list>", "(default: all but exact)", splitStrategyList)
  .option("--seeds <N>", "how many; the standings say where it was fewer than five", Number, STANDARD_SEEDS)
  .action(measureOverTime);
onSubmission("enter-over-time", "check a submission over time, run its code again, and add it; read the code first")
  .option("--jobs <N>", "how many runs go on at once", Number)
  .action(enterOverTime);
onInstances("search", "run priced with further seeds, and keep any placement that beats a record")
  .option("--seeds <N>", "how many", Number, 25)
  .action(searchSeeds);
onInstances("prove", "prove bounds, and keep each that is tighter")
  .addOption(new Option("--bound-effort <level>").choices(BOUND_EFFORTS).default("standard"))
  .action(proveBounds);
program
  .command("tables")
  .description("only regenerate the tables")
  .action(() => {});

await program.parseAsync().catch((error) => {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
