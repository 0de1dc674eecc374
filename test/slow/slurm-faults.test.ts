// What a one-node cluster cannot show. A made-up sbatch leaves its job in a file, which a made-up squeue lists and runs.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, sharedRoot, spawnCli } from "../support/cli.js";
import { writePlugIn } from "../support/runs.js";

const SBATCH = `for word; do case $word in --chdir=*) echo "\${word#*=}" > job;; esac; done
while [ "\${1#-}" != "$1" ]; do shift; done
echo "$@" > script; echo submitted >> submissions
[ -z "$SBATCH_FAILS" ] || { echo "sbatch: error: $SBATCH_FAILS" >&2; exit 1; }
echo "7\${CLUSTER:+;$CLUSTER}"`;
const SQUEUE = `[ -f job ] && [ -z "$HIDDEN" ] || exit 0
[ -z "$CLUSTER" ] || case "$*" in *--clusters=$CLUSTER*) echo "CLUSTER: $CLUSTER";; *) exit 0;; esac
[ ! -f pending ] || { echo "7 1 PD $(cat job)"; rm pending; exit 0; }
echo "7 1 R $(cat job)"; rm job
[ -z "$LATE" ] || { (sleep $LATE; SLURM_ARRAY_TASK_ID=1 sh $(cat script)) > /dev/null 2>&1 & exit 0; }
\${NO_EXPORT:+env -i HOME=$PWD/node https_proxy=none://} env SLURM_ARRAY_TASK_ID=1 sh $(cat script) > /dev/null
[ -z "$THEN_PASSES" ] || echo $THEN_PASSES > passes`;
const TIMED_OUT = "Batch job submission failed: Socket timed out on send/recv operation";

function cluster() {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries({ sbatch: SBATCH, squeue: SQUEUE })) {
    writeFileSync(join(cwd, name), `#!/bin/sh\n${text}`, { mode: 0o755 });
  }
  const body = 'return { masters: problem.start, counters: { passes: +readFileSync("passes") } };';
  writePlugIn(cwd, "mine.mjs", body, { top: 'import { readFileSync } from "node:fs";', fields: 'inputs: ["passes"],' });
  writeFileSync(join(cwd, "passes"), "1");
  writeFileSync(join(cwd, "grid.json"), JSON.stringify({ datasets: ["paper-fig1"], strategies: ["./mine.mjs"] }));
  const run = (env = {}, ...flags) => {
    const args = ["run", "grid.json", "--slurm", "--json", ...flags];
    const { status, stdout, stderr } = spawnCli(args, { cwd, env: { ...env, PATH: `${cwd}:${process.env.PATH}` } });
    const submissions = readFileSync(join(cwd, "submissions"), "utf8").trim().split("\n").length;
    return { status, stderr, submissions, passes: stdout && JSON.parse(stdout).runs[0].counters?.passes };
  };
  return { cwd, run, batches: () => readdirSync(join(cwd, ".cosplay-bench/slurm")) };
}

test("a job on another cluster is waited for there, and an edited input is submitted again", () => {
  const { cwd, run } = cluster();
  const env = { CLUSTER: "north" };
  expect(run(env)).toMatchObject({ status: 0, passes: 1, stderr: expect.stringContaining("job 7 on cluster north") });
  expect(run(env)).toMatchObject({ passes: 1, submissions: 1 });
  writeFileSync(join(cwd, "passes"), "2");
  expect(run(env)).toMatchObject({ passes: 2, submissions: 2 });
});

test("a job that was queued although sbatch timed out is found", () => {
  expect(cluster().run({ SBATCH_FAILS: TIMED_OUT })).toMatchObject({ status: 0, passes: 1, submissions: 1 });
});

test("one that shows only later keeps its plans, and is repeated if it read a file before an edit", () => {
  const { cwd, run, batches } = cluster();
  const first = run({ SBATCH_FAILS: TIMED_OUT, HIDDEN: "1" }, "--sbatch=--clusters=north");
  expect([first.status, first.stderr, batches().length]).toEqual([2, expect.stringContaining("plans stay"), 1]);
  writeFileSync(join(cwd, "pending"), "");
  const second = run({ CLUSTER: "north", THEN_PASSES: "2" });
  expect(second).toMatchObject({ passes: 2, submissions: 2, stderr: expect.stringMatching(/Waiting.*Submitted/s) });
});

test("an earlier job on another cluster is not submitted twice", () => {
  const { run } = cluster();
  run({ SBATCH_FAILS: TIMED_OUT, HIDDEN: "1" }, "--sbatch=-Mnorth");
  const second = run({ CLUSTER: "north", LATE: "1" });
  expect(second).toMatchObject({ passes: 1, submissions: 1, stderr: expect.stringMatching(/Waiting for 1 .*north/) });
});

test("a refused job leaves no plans", () => {
  const { run, batches } = cluster();
  expect([run({ SBATCH_FAILS: "invalid partition specified" }).status, batches()]).toEqual([2, []]);
});

test("results that show late are waited for, up to --settle", () => {
  expect(cluster().run({ LATE: "6" })).toMatchObject({ status: 0, passes: 1 });
  const never = cluster().run({ HIDDEN: "1" }, "--settle", "1");
  expect(never).toMatchObject({ status: 1, stderr: expect.stringContaining("lost with Slurm task 7_1") });
});

// The task gets none of the environment but a proxy that is no address, so that it can reach nothing.
test.each([
  ["flags", (mirror) => [{}, "--mirror", mirror, "--cache-dir", "kept"]],
  ["the environment", (mirror, cwd) => [{ COSPLAY_BENCH_MIRROR: mirror, XDG_CACHE_HOME: join(cwd, "kept") }]],
])("a task without a connection finds a real network where %s said", (_, given) => {
  const { cwd, run, batches } = cluster();
  writeFileSync(join(cwd, "grid.json"), JSON.stringify({ datasets: ["lastfm-asia"], strategies: ["./mine.mjs"] }));
  const mirror = join(sharedRoot, "data/mirror");
  const [env, ...flags] = given(mirror, cwd);
  expect(run({ ...env, NO_EXPORT: "1" }, ...flags, "--settle", "1")).toMatchObject({ status: 0, passes: 1 });
  const { source } = JSON.parse(readFileSync(join(cwd, ".cosplay-bench/slurm", batches()[0], "task-1.json"), "utf8"));
  expect(source).toEqual({ mirror, cacheDir: expect.stringContaining(join(cwd, "kept")) });
});
