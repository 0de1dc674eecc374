import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writePlan } from "../../src/data/output/plan-file.js";
import { placeReplicas } from "../../src/model/slaves/replicas.js";
import { scratchFolder } from "../support/cli.js";
import { friendsOf, heldIn, range } from "../support/naive.js";
import { forRandomProblems, randomMasters } from "../support/problems.js";

async function replay(path, problem, from, to) {
  const users = range(problem.userCount);
  const ids = users.map((user) => `user, "${user}"`);
  const names = range(problem.cloudCount).map((cloud) => `cloud;${cloud}`);
  await writePlan(path, { ids, clouds: names.map((name) => ({ name })) }, from, to);

  const masters = [...from.masters];
  const held = users.map((user) => new Set(heldIn(problem, from, user)));
  const floors = users.map((user) => Math.min(held[user].size, heldIn(problem, to, user).length));
  const isLocal = (user) => [user, ...friendsOf(problem, user)].every((reader) => held[user].has(masters[reader]));
  const localAtFirst = users.every(isLocal);
  const steps = parse(readFileSync(path), { columns: true });
  for (const [index, step] of steps.entries()) {
    const [user, cloud] = [ids.indexOf(step.id), names.indexOf(step.cloud)];
    expect([step.step, step.from]).toEqual([`${index + 1}`, step.action === "delete" ? "" : names[masters[user]]]);
    expect([held[user].has(cloud), masters[user] === cloud]).toEqual([step.action !== "copy", false]);
    if (step.action === "copy") held[user].add(cloud);
    else if (step.action === "promote") masters[user] = cloud;
    else held[user].delete(cloud);
    expect(held[user].size).toBeGreaterThanOrEqual(floors[user]);
    if (localAtFirst) expect([user, ...friendsOf(problem, user)].every(isLocal)).toBe(true);
  }
  expect(masters).toEqual([...to.masters]);
  expect(held.map((clouds) => [...clouds].sort())).toEqual(users.map((user) => heldIn(problem, to, user)));
  return steps.length;
}

test("replaying a plan reaches its goal, and keeps availability and locality after every step", async () => {
  const path = join(scratchFolder(), "plan.csv");
  await forRandomProblems({ runs: 100 }, async (problem, random) => {
    await replay(path, problem, problem.existing, placeReplicas(problem, randomMasters(random, problem)));
    expect(await replay(path, problem, problem.existing, problem.existing)).toBe(0);
  });
});

test("a plan longer than one write loses no step", { tags: "slow" }, async () => {
  const userCount = 1500;
  const problem = {
    userCount,
    cloudCount: 2,
    graph: { offsets: new Int32Array(userCount + 1), neighbours: new Int32Array() },
  };
  const allOn = (cloud) => ({
    masters: new Uint8Array(userCount).fill(cloud),
    held: Uint8Array.from(range(2 * userCount), (cell) => +(cell % 2 === cloud)),
  });
  expect(await replay(join(scratchFolder(), "plan.csv"), problem, allOn(0), allOn(1))).toBe(3 * userCount);
});
