// The package as a user gets it: packed, or from git, and installed in an empty folder or globally.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { projectRoot } from "../support/cli.js";

// What `npm run` and vitest put into the environment would lead back to this repository.
const inherited =
  /^(npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix))|VITEST|NODE_(ENV|PATH)|GIT_|INIT_CWD)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  NO_COLOR: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  // So that npx never fetches a package that the install failed to provide.
  npm_config_yes: "false",
};

let root = "";
let tarball = "";

function run(cwd, program, ...args) {
  const installs = [program, ...args].join(" ").includes("npm install");
  const own = installs ? { ...env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM } : env;
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env: own, encoding: "utf8", maxBuffer: 1 << 28 });
  expect(status, `${program} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

function emptyFolder(name) {
  mkdirSync(join(root, name));
  return join(root, name);
}

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), "cosplay-bench-"));
  // Packing rebuilds dist/, which other tests are using, so it happens in a copy.
  const source = emptyFolder("source");
  const files = run(projectRoot, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((path) => path !== "" && existsSync(join(projectRoot, path)))) {
    cpSync(join(projectRoot, file), join(source, file));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  run(source, "git", "init", "--quiet");
  run(source, "git", "add", "--all");
  run(source, "git", ...identity, "commit", "--quiet", "--message", "Copy");
  symlinkSync(join(projectRoot, "node_modules"), join(source, "node_modules"));
  tarball = join(source, run(source, "npm", "pack").trim().split("\n").at(-1));
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

function expectFigures(folder, ...command) {
  run(folder, ...command, "figures", "--dataset", "twitter-like:users=300");
  const figures = ["08", "09", "10", "11", "12", "13", "14", "15"];
  const files = [
    "index.html",
    ...figures.flatMap((number) => ["svg", "png", "csv"].map((end) => `fig${number}.${end}`)),
  ];
  expect(files.filter((file) => !existsSync(join(folder, "out/report", file)))).toEqual([]);
}

// Each expected error shows that the types are real, and not `any`.
const TYPED_USE = `
import { compare } from "cosplay-bench";
import { checkConformance } from "cosplay-bench/conformance";
import { defineStrategy } from "cosplay-bench/strategy";

const mine = defineStrategy({
  name: "mine",
  improvesExisting: true,
  respectsQos: true,
  options: { passes: { type: "integer", default: 1, description: "" } },
  // @ts-expect-error
  place: ({ problem, options }) => problem.start.slice(options.typo),
});
const users: number = (await compare({ strategies: [mine] })).dataset.users;
// @ts-expect-error
await compare({ repeats: String(users) });
// @ts-expect-error
const status: number = (await checkConformance(mine))[0].status;
`;

function expectTypes(folder) {
  writeFileSync(join(folder, "typed.mts"), TYPED_USE);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  run(folder, join(projectRoot, "node_modules/.bin/tsc"), ...flags, "typed.mts");
}

test("the guide works word for word; in its folder, the types resolve", () => {
  const folder = emptyFolder("guide");
  copyFileSync(tarball, join(folder, tarball.split("/").at(-1)));
  const guide = readFileSync(join(projectRoot, "docs/guides/test-your-own-heuristic.md"), "utf8");
  let output = "";
  for (const [, language, text] of guide.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
    if (language === "sh") output += run(folder, "sh", "-e", "-c", text);
    else writeFileSync(join(folder, /^(?:\/\/|%) (\S+)\n/.exec(text)[1]), text);
  }
  expect(output).toContain("Verdict: worse.");
  expect(output).toContain("8 passed");
  const promised = [...guide.matchAll(/`((?:out|\.cosplay-bench)\/[^`]*)`/g)].map(([, path]) => path);
  expect(promised.filter((path) => !existsSync(join(folder, path)))).toEqual([]);
  expect(readFileSync(join(folder, "paper.log"), "utf8")).not.toMatch(/Overfull|Warning/);
  expect(run(folder, "pdftotext", "paper.pdf", "-")).toMatch(
    /^(?=.*geometric mean)(?=.*Variants of Ours)(?=.*Figure 3)/s,
  );
  expectTypes(folder);
});

test("installed from a git URL, it draws the figures and its types resolve", () => {
  const folder = emptyFolder("git");
  run(folder, "npm", "init", "--yes");
  run(folder, "npm", "install", `git+${pathToFileURL(join(root, "source"))}`);
  expectFigures(folder, "npx", "cosplay-bench");
  expectTypes(folder);
});

test("installed globally, it runs a plug-in from a folder with no node_modules", () => {
  const prefix = emptyFolder("prefix");
  const folder = emptyFolder("my ideas");
  run(folder, "npm", "install", "--global", "--prefix", prefix, tarball);
  const command = join(prefix, "bin/cosplay-bench");
  run(folder, command, "new", "mine");
  const { runs } = JSON.parse(
    run(folder, command, "compare", "--dataset", "paper-fig1", "--strategies", "./mine.ts", "--json"),
  );
  expect(runs).toMatchObject([{ strategy: "mine", status: "ok", meetsQos: true }]);
  expect(runs[0].normalized.total).toBeLessThan(1);
});
