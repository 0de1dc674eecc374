// Has a release write the files that its users keep.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BENCH, ENTER, PLACE, READS } from "./cases.js";
import { binOf, outputOf } from "./package.js";

/** Made-up users in a ring, each with three check-ins, in SNAP's layout. */
function writeCheckIns(folder) {
  const users = [...Array(8).keys()];
  const edges = users.map((user) => `${user}\t${(user + 1) % users.length}\n`);
  const checkIns = users.flatMap((user) =>
    [1, 2, 3].map((month) => `${user}\t2010-0${month}-15T12:00:00Z\t${34 + user}.5\t${-120 + 6 * user}.5\t${user}\n`),
  );
  mkdirSync(folder);
  writeFileSync(join(folder, "loc-gowalla_edges.txt"), edges.join(""));
  writeFileSync(join(folder, "loc-gowalla_totalCheckins.txt"), checkIns.join(""));
}

/** Records name the folders of their plug-ins and of the package. These get neutral names, and the records new checksums. */
function renameFolders(records, names) {
  for (const file of readdirSync(records).map((name) => join(records, name))) {
    const text = names.reduce((all, [from, to]) => all.replaceAll(from, to), readFileSync(file, "utf8"));
    const { checksum: _, ...record } = JSON.parse(text);
    const json = JSON.stringify(record);
    const digest = createHash("sha256")
      .update(`${Buffer.byteLength(json)}:${json}`)
      .digest("hex");
    writeFileSync(file, `${JSON.stringify({ ...record, checksum: digest.slice(0, 32) })}\n`);
  }
}

export async function writeFixtures(root, folder) {
  const cli = (command, status) => outputOf([binOf(root), ...command.split(" ")], folder, status);
  cpSync(join(import.meta.dirname, "inputs"), folder, { recursive: true });
  writeCheckIns(join(folder, "check-ins"));
  await cli("dataset generate --users 40 --edges 90 --activity --out dataset");
  for (const name of ["typed.ts", "plain.js", "module.mjs", "python.py"]) await cli(`new plug-ins/${name}`);
  await cli(`${PLACE} placement`);
  await cli(`${BENCH} --save bench.json`);
  await cli(`${ENTER} --out submission --store entered`);
  // The page is drawn again at any time, and the placements with their notes are what a user keeps.
  for (const name of readdirSync(join(folder, "submission")).filter(
    (one) => !/^(national|submission\.json)$/.test(one),
  ))
    rmSync(join(folder, "submission", name), { recursive: true });
  rmSync(join(folder, "entered"), { recursive: true });

  const store = "--dataset dataset --store store";
  await cli(`compare ${store} --strategies greedy,random,multilevel,cosplay,priced,./plug-ins/typed.ts --bound`);
  await cli(`compare ${store} --strategies greedy,cosplay --min-slaves 2 --beta 0.5 --repeats 2 --bound`);
  await cli(`compare ${store} --strategies random,cosplay --horizon 12 --fair`);
  await cli(`compare ${store} --strategies greedy,cosplay ${READS}`);
  await cli(`compare ${store} --strategies ./plug-ins/fails.mjs`, 1);
  await cli(`compare ${store} --strategies ./plug-ins/dawdles.mjs --timeout 2`);
  rmSync(join(folder, "plug-ins/dawdles.mjs"));
  renameFolders(join(folder, "store/records"), [
    [dirname(folder), "/projects"],
    [root, "/package"],
  ]);
}
