import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutputFiles } from "../../src/data/output/output-file.js";
import { compare, loadDataset, readPlacement, writePlacement } from "../../src/index.js";
import { cliPath, runCli, scratchFolder } from "../support/cli.js";
import { writeService } from "../support/drawn-settings.js";

const contents = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

async function savedOnce() {
  const [{ folder: dataset }, saved] = [writeService(), scratchFolder()];
  await compare({ dataset, strategies: ["cosplay"], savePlacements: saved });
  return { dataset, saved, existing: join(saved, "cosplay.csv") };
}

test("today's placement is not written over, by whatever path it was read, and nothing else is written", async () => {
  const { dataset, saved, existing } = await savedOnce();
  const [before, link] = [contents(saved), join(scratchFolder(), "today.csv")];
  symlinkSync(existing, link);
  const again = compare({ dataset, existing: link, strategies: ["greedy", "cosplay"], savePlacements: saved });
  await expect(again).rejects.toThrow(/cosplay\.csv: This command read this file/);
  const flags = ["--dataset", dataset, "--existing", existing, "--save-placements", saved];
  expect(runCli(["compare", "--strategies", "cosplay", ...flags]).status).toBe(2);
  expect(contents(saved)).toEqual(before);
});

test(
  "neither is a dataset by its own export, nor an input by a report",
  { tags: "slow" },
  async () => {
    const { dataset, saved, existing } = await savedOnce();
    cpSync(existing, join(saved, "summary.csv"));
    const exported = scratchFolder();
    expect(runCli(["dataset", "export", dataset, "--out", exported]).status).toBe(0);
    const before = [dataset, saved, exported].map(contents);
    for (const args of [
      ["dataset", "export", exported, "--out", exported, "--force"],
      ["dataset", "export", dataset, "--out", join(dataset, "edges.csv"), "--format", "metis", "--force"],
      ["explain", join(saved, "summary.csv"), "--dataset", dataset, "--out", saved],
    ]) {
      expect(runCli(args), args.join(" ")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("read this file"),
      });
    }
    expect([dataset, saved, exported].map(contents)).toEqual(before);
  },
  60_000,
);

test("a program may still read a file, and then write it", async () => {
  const { dataset: folder, existing } = await savedOnce();
  const dataset = await loadDataset(folder);
  await writePlacement(existing, dataset, { masters: (await readPlacement(existing, dataset)).masters });
  expect(readFileSync(existing, "utf8")).toMatch(/^id,master\n/);
});

test("a placement is not replaced where its plan cannot be", async () => {
  const { dataset, saved, existing } = await savedOnce();
  const before = readFileSync(existing, "utf8");
  rmSync(join(saved, "cosplay.plan.csv"));
  mkdirSync(join(saved, "cosplay.plan.csv"));
  const again = compare({ dataset, strategies: ["cosplay"], settings: { minSlaves: 2 }, savePlacements: saved });
  await expect(again).rejects.toThrow("cosplay.plan.csv");
  expect([readdirSync(saved).length, readFileSync(existing, "utf8")]).toEqual([2, before]);
});

test("files that were already in place are put back where the last cannot follow", async () => {
  const folder = scratchFolder();
  const [first, second] = ["first", "second"].map((name) => join(folder, name));
  writeFileSync(first, "old");
  function* blocked() {
    mkdirSync(join(second, "in the way"), { recursive: true });
    yield "new";
  }
  await expect(
    writeOutputFiles([
      [first, "new"],
      [second, blocked()],
    ]),
  ).rejects.toThrow("cannot be written");
  expect([readdirSync(folder), readFileSync(first, "utf8")]).toEqual([["first", "second"], "old"]);
});

test.runIf(existsSync("/dev/full"))("output to a full disk is a message", () => {
  const { status, stderr } = spawnSync("sh", [
    "-c",
    '"$0" "$1" strategies greedy --json >/dev/full',
    process.execPath,
    cliPath,
  ]);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/^error: .*disk is full[^\n]*\n$/)]);
});
