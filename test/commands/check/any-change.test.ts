// Every field of every kind of record is edited, removed and added in turn, under a fresh checksum.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, compare, loadDataset } from "../../../src/index.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { scratchFolder } from "../../support/cli.js";
import { drawSettings, writeService } from "../../support/drawn-settings.js";
import { changesTo, fieldsOf, recordsIn, rewrite } from "./support.js";

/** No placement can bear these out, and the answer must say so in these words. */
const UNCHECKABLE = [
  [/^(seconds|repairSeconds|finished|timeLimit|reused|cold|trace\.\d+\.seconds)$/, /^times$/],
  [/^(counters|sweeps|cases)\b/, /^counters$/],
  [/^(version|usedSeed|inputs|renumbered)\b/, /which code/],
  [/^(reason|stack)$/, /failed/],
  [/^repaired\b/, /repair moved/],
  [/^trace\.\d+(\.feasible)?$/, /trace before/],
  [/^strategy\.(improvesExisting|respectsQos|partitions|balanced)$/, /plug-in declares/],
];
/** An honest record of another build, or of renamed files, may differ in these. The finding must say that it does. */
const UNCONFIRMED = /^(seed|strategy\.(digest|options)|settings|dataset\.(draw\.)?name|qosBounds|trace$|cases)/;

async function makeStores() {
  const [{ folder, today }, code] = [writeService(), scratchFolder()];
  const plugIn = (name, body) => {
    const declared = `name: "${name}", improvesExisting: false, respectsQos: false`;
    writeFileSync(join(code, `${name}.mjs`), `export default { ${declared}, place(context) { ${body} } };`);
    return join(code, `${name}.mjs`);
  };
  const reporting = plugIn("reports", "context.bestSoFar(context.problem.start); return new Uint8Array(48);");
  const service = { dataset: await loadDataset(folder), strategies: ["cosplay", "multilevel:objective=cut", "random"] };
  const cases = [
    ...drawSettings(6, "any change").map(({ settings, fromToday }) => ({
      ...service,
      settings,
      existing: fromToday ? today : undefined,
    })),
    { ...service, strategies: [reporting, plugIn("fails", "throw new Error('no');")], budget: [30] },
    { ...service, strategies: ["greedy"], bound: true },
    { dataset: await loadDataset("national:users=60", { clouds: "aws-2023" }), strategies: ["spar"], fair: true },
  ];
  const stores = [];
  for (const options of cases) {
    const store = scratchFolder();
    await compare({ ...options, store, jobs: 1 });
    const { dataset, existing, budget } = options;
    stores.push({ store, options: { datasets: [dataset], existing, budget, jobs: 1 }, all: recordsIn(store) });
  }
  return stores;
}

test("any change to a record is refused, or is in a field that the answer says it could not confirm", {
  tags: "slow",
}, async () => {
  const [stores, random] = [await makeStores(), createRandom("any change")];
  const known = new Map(stores.flatMap(({ all }) => all.flatMap(({ record }) => fieldsOf(record))));
  const changes = stores.flatMap((own) =>
    own.all.flatMap((one) =>
      changesTo(one.record, known, random).map((change) => ({ own, one, change, order: random() })),
    ),
  );
  for (const { store, options } of stores) {
    const { findings } = await check(store, options);
    expect(findings.filter(({ status, unconfirmed }) => status !== "holds" || unconfirmed?.includes("key"))).toEqual(
      [],
    );
  }
  // Each change once for each kind of record, on a record that is drawn at random.
  const kindOf = ({ one: { record }, change: [how, path] }) =>
    [record.status, record.strategy?.builtIn, how, path.replace(/\.\d+/g, "")].join();
  const drawn = new Map(changes.sort((one, other) => one.order - other.order).map((one) => [kindOf(one), one]));
  const [unnoticed, refused] = [[], []];
  for (const { own, one, change } of drawn.values()) {
    const [how, path, value] = change;
    rmSync(join(own.store, "records"), { recursive: true });
    mkdirSync(join(own.store, "records"));
    // A bound is slow to prove, so it is there only when it is the one that is changed.
    for (const other of own.all) if (other.label !== "bound") rewrite(other);
    rewrite(one, { [path]: value });
    const checked = check(own.store, own.options);
    if (how === "edit" && path === "format") {
      await expect(checked).rejects.toThrow(/Upgrade/);
      continue;
    }
    const { verdict, findings, uncheckable } = await checked;
    const finding = findings.find(({ file }) => file === one.file);
    const isNamed = UNCHECKABLE.some(
      ([field, words]) =>
        field.test(path) &&
        uncheckable.some((said) => words.test(said)) &&
        !(path.startsWith("strategy") && one.record.strategy.builtIn),
    );
    // A failed run has no finding unless it has a fault, and no number that a report shows.
    const isDoubted = UNCONFIRMED.test(path) && (finding?.unconfirmed || one.record.status === "failed");
    // A bound holds on any terms, and a report finds it without them.
    const isIdle = one.label === "bound" && /^settings\.(fair|chargeAll|mapParts|repair)$/.test(path);
    if (verdict !== "holds") refused.push(path);
    else if (finding?.status === "skipped" || !(isNamed || isDoubted || isIdle))
      unnoticed.push(`${how} ${path} of ${one.label}: ${finding?.status}`);
  }
  expect(unnoticed).toEqual([]);
  expect(refused).toEqual(expect.arrayContaining(["cost.reads", "planned", "today.cost.total", "lowerBound"]));
});
