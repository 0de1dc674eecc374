// The maintainers' command for the standard benchmark. Each verb ends by regenerating the tables in the docs.
import { Command, Option } from "commander";
import { InputError } from "../../src/errors.js";
import { BOUND_EFFORTS } from "../../src/run/store/record.js";
import { writeTables } from "./doc-tables.js";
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

program
  .command("take")
  .description("check a submission, and keep each placement that beats its record")
  .argument("<folder>")
  .option("--by <name>", "who found them (default: as in submission.json)")
  .option("--method <text>", "how (default: as in submission.json)")
  .action(takeSubmission);
onInstances("measure", "measure the built-in strategies' means, and keep any placement that beats a record")
  .option("--strategies <list>", "(default: all but exact, for which every instance is too large)", names)
  .action(measureMeans);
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
