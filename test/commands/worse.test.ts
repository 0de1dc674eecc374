// What a proposal makes worse than today, and the period of a log.
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { fileWith, folderWith } from "../data/files.js";
import { runCli } from "../support/cli.js";
import { writeService } from "../support/drawn-settings.js";

const squeezed = (text) => text.replace(/\s+/g, " ");

test.each([
  ["--qos-first 0", /Latency rises: .*?\((--latency \S+) holds/],
  ["--min-slaves 0 --qos-first 0 --beta 0", /single copy go from \d+ to \d+ \((.*?) gives/],
  ["--read-cost 0.01 --existing-replication friends", /reads turn remote \((.*?) keeps/],
])("with %s the answer names a loss, and a flag that mends it", async (flags, loss) => {
  const { folder, today } = writeService();
  const command = `compare --dataset ${folder} --existing ${today} --strategies priced:effort=quick --horizon 50`;
  const run = async (more) => runCli(`${command} ${more}`.split(" "));
  const [, cure] = loss.exec(squeezed((await run(flags)).stdout));
  const { status, stdout, stderr } = await run(cure.startsWith("--latency") ? cure : `${flags} ${cure}`);
  expect(status, stderr).toBe(0);
  expect(squeezed(stdout)).not.toMatch(loss);
});

test("nothing but losses stands in their list", () => {
  const { folder, today } = writeService();
  const flags = "--strategies cosplay --horizon 50 --read-cost 0.01 --existing-replication friends";
  const [answer] = runCli(`compare --dataset ${folder} --existing ${today} ${flags}`.split(" ")).stdout.split("\n\n");
  const [opening, ...points] = answer.split("\n- ").map(squeezed);
  expect(opening).toMatch(/hindsight.* Some things get worse\.$/);
  expect(points.at(-1)).toMatch(/reads turn remote \([^)]*\)\.$/);
});

test("by months, four months of reads cost what one does", async () => {
  const dataset = folderWith({
    "edges.csv": "a,b\n",
    "users.csv": "id,preferences\na,x y\nb,y x\n",
    "clouds.csv": "name\nx\ny\n",
  });
  const placement = fileWith("today.csv", "id,master,slaves\na,x,y\nb,y,\n");
  const readsOf = async (months, period) => {
    const reads = fileWith(
      "log.csv",
      `reader,owner,count,month\n${months.map((at) => `a,b,10,2024-0${at}\n`).join("")}`,
    );
    const { asItStands } = await evaluate(placement, {
      dataset,
      reading: { reads },
      settings: { readCost: 1, period },
    });
    return asItStands[0].cost.reads;
  };
  expect([await readsOf([1]), await readsOf([1, 2, 3, 4]), await readsOf([1, 2, 3, 4], "month")]).toEqual([10, 40, 10]);
});
