// What a proposal makes worse than today, and the period of a log.
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { fileWith, folderWith } from "../data/files.js";
import { runCli } from "../support/cli.js";
import { writeService } from "../support/drawn-settings.js";

const squeezed = (text) => text.replace(/\s+/g, " ");

/** The losses that an answer names, each with the flags that it offers and those that they replace. */
function lossesWith(args) {
  const { status, stdout, stderr } = runCli(["compare", ...args]);
  expect(status, stderr).toBe(0);
  const points = stdout.split("\n\n")[0].split("\n- ").slice(1).map(squeezed);
  return points.map((text) => ({
    text,
    flags: /\((--.*?) (holds|gives|keeps) /.exec(text)?.[1].split(" "),
    replaced: /in place of any (.*)\)/.exec(text)?.[1].split(" or ") ?? [],
  }));
}

/** Keeps every flag but those that the advice says it replaces. */
function pasted(args, { flags, replaced }) {
  const uses = args.join(" ").split(/ (?=--)/);
  return [...uses.filter((use) => !replaced.includes(use.split(" ")[0])).flatMap((use) => use.split(" ")), ...flags];
}

function serviceWith(flags) {
  const { folder, today } = writeService();
  return `--dataset ${folder} --existing ${today} --strategies priced:effort=quick --horizon 50 ${flags}`.split(" ");
}

test.each([
  ["--qos-first 0", /Latency rises/],
  ["--qos-first 0.1 --preferred-clouds 4", /Latency rises/],
  ["--qos-lower 0,0,0 --qos-upper 0.9", /Latency rises/],
  ["--latency 10%:220", /Latency rises/],
  ["--latency 10%:220 --latency-as-ranks", /Latency rises/],
  ["--min-slaves 0 --qos-first 0 --beta 0", /single copy/],
  ["--qos-first 0 --beta 0", /on one cloud/],
])("with %s the advice can be pasted, and ends the loss %s", (flags, kind) => {
  const args = serviceWith(flags);
  const loss = lossesWith(args).find(({ text }) => kind.test(text));
  expect(lossesWith(pasted(args, loss)).filter(({ text }) => kind.test(text))).toEqual([]);
});

test("users are held on their favourite cloud where there are no latencies", () => {
  const folder = folderWith({
    "data/edges.csv": "a,b\n",
    "data/users.csv": "id,preferences\na,x y\nb,y x\n",
    "data/clouds.csv": "name\nx\ny\n",
    "today.csv": "id,master\na,x\nb,y\n",
  });
  const args = `--dataset ${folder}/data --existing ${folder}/today.csv --strategies priced --qos-lower 0.5`.split(" ");
  const loss = lossesWith(args).find(({ text }) => /loses most/.test(text));
  expect(lossesWith(pasted(args, loss))).toEqual([]);
});

/** a and b are friends, and c is nobody's. Today c's reads of b, and a's, are served by slaves that do not pay. */
function readers(ofFriend, ofStranger) {
  const folder = folderWith({
    "data/edges.csv": "a,b\n",
    "data/users.csv": "id,storage,preferences\na,1,x y z\nb,100,y x z\nc,1,z x y\n",
    "data/clouds.csv": "name\nx\ny\nz\n",
    "data/reads.csv": `reader,owner,count\na,b,${ofFriend}\nc,b,${ofStranger}\n`,
    "today.csv": "id,master,slaves\na,x,y\nb,y,x z\nc,z,\n",
  });
  const flags = `--dataset ${folder}/data --existing ${folder}/today.csv --strategies priced --qos-first 1 --read-cost 1`;
  return flags.split(" ");
}

test("slaves on friends' clouds are advised only where fewer reads must then turn remote", () => {
  const lossOf = (args) => lossesWith(args).find(({ text }) => /turn remote/.test(text));
  const turned = (args) => JSON.parse(runCli(["compare", ...args, "--json"]).stdout).runs[0].saving.readsTurnedRemote;
  const mended = lossOf(readers(30, 10));
  expect(mended.text).toMatch(/^100.* at most 25/);
  expect(turned(pasted(readers(30, 10), mended))).toBe(0.25);
  // Here the stranger's slave pays, and the same flag would drop it.
  expect(lossOf(readers(50, 450))).toMatchObject({ text: expect.stringMatching(/^10\b/), flags: undefined });
  expect(turned(pasted(readers(50, 450), mended))).toBe(0.9);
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
