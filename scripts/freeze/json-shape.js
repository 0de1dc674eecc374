// What is kept of a JSON output: its fields, and the values that must not change.

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
const memberPath = (path, key) => (path === "" ? key : `${path}.${key}`);

function* walk(value, path) {
  if (path !== "") yield `${path}: ${typeOf(value)}`;
  if (typeOf(value) === "array") for (const item of value) yield* walk(item, `${path}[]`);
  // What a strategy counts is its own affair.
  if (typeOf(value) !== "object" || path.endsWith(".counters")) return;
  for (const [key, member] of Object.entries(value)) yield* walk(member, memberPath(path, key));
}

/** Lines such as "runs[].cost.total: number". */
export function fieldsOf(output) {
  return [...new Set(walk(output, ""))].sort();
}

/** Times, prose, and whatever depends on the code's own text. */
const VOLATILE = /(^|\.)(seconds|repairSeconds|version|reused|files|reason|stack|warnings|strategy\.digest)$/;

/** The output without its volatile fields, nor those whose path matches `except`. */
export function numbersOf(value, { except }, path = "") {
  if (typeOf(value) === "array") return value.map((item) => numbersOf(item, { except }, `${path}[]`));
  if (typeOf(value) !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, member]) => {
      const at = memberPath(path, key);
      return VOLATILE.test(at) || except?.test(at) ? [] : [[key, numbersOf(member, { except }, at)]];
    }),
  );
}
