/** @module-tag slow */
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { InputChecker } from "../../src/run/inputs/run-inputs.js";
import { resolveStrategy } from "../../src/run/resolve-strategy.js";
import { scratchFolder } from "../support/cli.js";
import { folderWith, plugIn, run } from "../support/reading-plug-ins.js";

test("a plug-in runs again whatever it reads, until reuse is asked for, and is told what that would save", async () => {
  const [folder, store, onReuse] = [folderWith({ cloud: "0" }), scratchFolder(), vi.fn()];
  const strategy = await resolveStrategy(
    plugIn(folder, 'return problem.start.map(() => +readFileSync(here("clo" + "ud")))'),
  );
  const first = await run(strategy, { store, onReuse });
  writeFileSync(join(folder, "cloud"), "1");
  const second = await run(strategy, { store, onReuse });
  expect([second.reused, second.placement === first.placement]).toEqual([undefined, false]);
  expect(await run(strategy, { store, onReuse, reuse: true })).toMatchObject({
    reused: true,
    placement: second.placement,
  });
  expect(onReuse.mock.calls).toEqual([
    [expect.stringMatching(/--reuse would use 1 stored run of mine, and save/), false],
    [expect.stringMatching(/^Using 1 stored run of mine/), true],
  ]);
});

test("a command that never ended is continued, once, and says so", async () => {
  const [store, warn] = [scratchFolder(), vi.fn()];
  const strategy = await resolveStrategy(plugIn(scratchFolder(), ""));
  await run(strategy, { store, atEnd() {} });
  expect([(await run(strategy, { store, warn })).reused, (await run(strategy, { store })).reused]).toEqual([
    true,
    undefined,
  ]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Continuing an interrupted command/)]]);
});

test("any change to a listed input is seen", async () => {
  const folder = folderWith({ file: "1", "deep/er/a": "1", one: "1", two: "2", unlisted: "1" });
  const at = (name) => join(folder, name);
  const relink = (target) => [rmSync(at("link"), { force: true }), symlinkSync(at(target), at("link"))];
  relink("one");
  const { inputs } = await run(plugIn(folder, "", 'inputs: ["file", "deep", "absent", "link"].map(here),'));
  const changed = () => new InputChecker().hasChanged(inputs, folder);
  const edits = [
    [() => writeFileSync(at("file"), "2"), () => writeFileSync(at("file"), "1")],
    [() => writeFileSync(at("deep/er/b"), ""), () => rmSync(at("deep/er/b"))],
    [() => mkdirSync(at("absent")), () => rmSync(at("absent"), { recursive: true })],
    [() => relink("two"), () => relink("one")],
  ];
  writeFileSync(at("unlisted"), "2");
  for (const [edit, undo] of edits) {
    expect(changed()).toBe(false);
    edit();
    expect(changed()).toBe(true);
    undo();
  }
});
