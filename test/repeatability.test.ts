// Refuses source whose result ECMAScript leaves to the version of Node, the locale or the time zone.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";
import { parseAst } from "vitest/node";
import { projectRoot } from "./support/cli.js";

const EXACT_MATH =
  /^(abs|ceil|clz32|floor|fround|imul|max|min|round|sign|sqrt|trunc|E|LN2|LN10|LOG2E|LOG10E|PI|SQRT2|SQRT1_2)$/;
const LOCALIZED = /^toLocale(String|DateString|TimeString|LowerCase|UpperCase)$/;

const memberName = (node) => (node?.type === "MemberExpression" && !node.computed ? node.property.name : undefined);
const isMember = (node, object, name) => node?.object?.name === object && name.test(memberName(node) ?? "");
/** Every supported Node gives these exactly, and sizes read best so. */
const isConstantPowerOfTwo = ({ left, right }) => left.value === 2 && Number.isInteger(right.value);
/** ISO times have one shape, so every locale orders them alike. */
const isFinishingTime = (node) => memberName(node?.left ?? node) === "finished";

function faultOf(node, parent) {
  if (node.operator === "**=" || (node.operator === "**" && !isConstantPowerOfTwo(node)))
    return "use pow of src/model/numbers/portable-math.ts";
  if (node.type === "Identifier" && node.name === "Math" && !isMember(parent, "Math", EXACT_MATH))
    return "use src/model/numbers/portable-math.ts, or a seeded Random";
  if (isMember(node, "Date", /^parse$/)) return "read the date's fields yourself";
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return undefined;
  const { callee } = node;
  const [first] = node.arguments;
  if (isMember(callee, "Intl", /^Collator$/) || (memberName(callee) === "localeCompare" && !isFinishingTime(first)))
    return "order text with < and >";
  const isLocalized = LOCALIZED.test(memberName(callee) ?? "") || isMember(callee, "Intl", /./);
  return isLocalized && typeof first?.value !== "string" ? "name the locale" : undefined;
}

function faultsIn(source) {
  const faults = [];
  const visit = (node, parent) => {
    const fault = faultOf(node, parent);
    if (fault) faults.push(`${source.slice(0, node.start).split("\n").length}: ${fault}`);
    for (const child of Object.values(node).flat()) if (child?.type) visit(child, node);
  };
  visit(parseAst(source, { lang: "ts" }));
  return faults;
}

test("the source uses nothing that differs between machines", { tags: "slow" }, () => {
  const files = ["src", "baselines", "examples"]
    .flatMap((folder) => readdirSync(join(projectRoot, folder), { recursive: true }).map((name) => join(folder, name)))
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.m?[jt]s$/.test(path));
  expect(files).toEqual(expect.arrayContaining(["src/data/generators/growth.ts", "baselines/greedy.ts"]));
  const faultsOf = (path) => faultsIn(readFileSync(join(projectRoot, path), "utf8")).map((one) => `${path}:${one}`);
  expect(files.flatMap(faultsOf)).toEqual([]);
});

test.each([
  "const y: number = x ** 0.5",
  "x ** 2",
  "2 ** n",
  "2 ** 0.5",
  "10 ** 4",
  "x **= 3",
  "Math.exp(x)",
  "Math.hypot(x, y)",
  "Math.random()",
  "values.map(Math.log)",
  "const { sin } = Math",
  "Math[name](x)",
  "globalThis.Math.cos(x)",
  "one.name.localeCompare(other.name)",
  'new Intl.Collator("en")',
  "new Intl.NumberFormat()",
  "x.toLocaleString()",
  "x.toLocaleString(undefined, options)",
  "Date.parse(text)",
])("`%s` is refused", (source) => {
  expect(faultsIn(`// line 1\n${source}`)).toEqual([expect.stringMatching(/^2: /)]);
});

test.each([
  "64 * 2 ** 20",
  "Math.sqrt(Math.PI * Math.abs(x))",
  'x.toLocaleString("en-US")',
  '/** Math.exp(x) ** 2 */ "**bold**"',
])("`%s` is allowed", (source) => {
  expect(faultsIn(source)).toEqual([]);
});
