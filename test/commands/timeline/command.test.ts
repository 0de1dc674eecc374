import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchFolder } from "../../support/cli.js";

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

const threeMonths = {
  "users.csv": "id,preferences\nann,a|b\nbob,b|a\n",
  "clouds.csv": "name\na\nb\n",
  "edges.txt": "ann bob\n",
  "activity.csv": "id,month,volume\nann,2010-01,8\nbob,2010-01,8\nann,2010-03,0\n",
};
const plugIn = (name, body) =>
  `export default { name: "${name}", improvesExisting: true, respectsQos: true, place({ problem }) { ${body} } };`;

test("the numbers are the same for any --jobs, meet QoS, and are drawn", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const args = ["timeline", "--dataset", "twitter-like:users=300", "--min-slaves", "1", "--qos-first", "0.7", "--json"];
  const [one, two] = ["1", "2"].map((jobs) => JSON.parse(runCli([...args, "--jobs", jobs], { cwd }).stdout));
  expect(two.runs.map((run) => run.months)).toEqual(one.runs.map((run) => run.months));
  expect(one.runs.flatMap((run) => run.months.slice(1)).every((month) => month.meetsQos)).toBe(true);
  expect(one.runs[1].months[47].cumulativeSaving).toBeGreaterThan(0);
  const drawn = ["07", "16", "17", "18"].flatMap((figure) =>
    ["svg", "png", "pdf", "csv"].map((kind) => `fig${figure}.${kind}`),
  );
  expect(readdirSync(join(cwd, "out/timeline"))).toEqual(expect.arrayContaining(drawn));
  expect(readFileSync(join(cwd, "out/timeline/fig18.svg"), "utf8")).toContain("synthetic");
});

test("users' own strategies run on a folder, and one that fails shows as failed", { tags: "slow" }, () => {
  const cwd = folderWith({
    ...threeMonths,
    "gather.mjs": plugIn("gather", "console.log('noise'); return problem.start.map(() => 0);"),
    "broken.mjs": plugIn("broken", "throw new Error('no idea');"),
  });
  const args = ["timeline", "--dataset", ".", "--strategies", "./gather.mjs,./broken.mjs", "--costs", "true"];
  const { status, stdout, stderr } = runCli([...args, "--details"], { cwd });
  expect([status, stdout.includes("paper")]).toEqual([1, false]);
  // Greedy pays $4 a month, and $1.92 and $2 in the first. Gathering halves the storage of the other two.
  expect(stdout).toMatch(/greedy .*\$15\.92/);
  expect(stdout).toMatch(/gather, true costs .*\$11\.92 .*\$4\.00 .*25\.13%/);
  expect(stdout).not.toContain("noise");
  expect(stderr).toMatch(/failed: broken, true costs: in month 2, threw Error: no idea/);
  expect(readFileSync(join(cwd, "out/timeline/fig18.csv"), "utf8")).toContain("failed");
});

test.each([
  [["--dataset", "paper-fig1"], /no joining months/],
  [["--dataset", ".", "--strategies", "spar", "--periodic"], /spar places users from scratch/],
  [["--dataset", ".", "--storage-price", "-1"], /Give dollars per gigabyte/],
  [["--dataset", ".", "--min-slaves", "2"], /impossible with 2 cloud/],
])("refuses %j", (args, message) => {
  const { status, stderr } = runCli(["timeline", ...args], { cwd: folderWith(threeMonths) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
