import { createHash } from "node:crypto";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { asin, cos, exp, log, log2, log10, pow, sin } from "../../src/model/numbers/portable-math.js";
import { portableMath } from "../../src/strategy/index.js";

const portable = { asin, cos, exp, log, log2, log10, pow, sin };

const EDGES = [0, -0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 10, 1024, -1074, 5e-324, 1e308, Infinity, -Infinity, Number.NaN];

const between = (low, high) => (random) => low + (high - low) * random();
const anySize = (random) => Number(`${1 + random()}e${Math.floor(628 * random()) - 320}`);
const tiny = (random) => (random() - 0.5) / Number(1n << BigInt(Math.floor(56 * random())));
const nearOne = (random) => 1 + tiny(random);
const nearRightAngles = (most) => (random) => (Math.floor(most * random()) * Math.PI) / 2 + tiny(random);
const whole = (low, high) => (random) => Math.floor(between(low, high)(random));

const POSITIVE = [[between(0, 4)], [anySize], [nearOne], [whole(1, 2000)]];
const ANGLES = [[between(-7, 7)], [between(-8e5, 8e5)], [tiny], [nearRightAngles(40)], [nearRightAngles(5e5)]];
const DRAWS = {
  exp: [[between(-10, 10)], [between(-750, 750)], [tiny]],
  log: POSITIVE,
  log2: POSITIVE,
  log10: POSITIVE,
  sin: ANGLES,
  cos: ANGLES,
  asin: [[between(-1, 1)], [tiny], [nearOne]],
  pow: [
    [between(0, 100), between(-4, 4)],
    [anySize, between(-2, 2)],
    [between(-10, 10), whole(-400, 400)],
    [nearOne, between(-1e12, 1e12)],
  ],
};

/** Of the results of Math's own functions, under Node 20.20.2 on x64. */
const NODE_20 = {
  exp: "5d4cce5fe99f716f",
  log: "ffd48ce5e6cf40ab",
  log2: "fbbf8e790b20e4d5",
  log10: "566337751a380c7f",
  sin: "101e623610eb6287",
  cos: "791ec4af80d430fd",
  asin: "3db4b697b48790ca",
  pow: "539f31bc7ba70b39",
};

function argumentsOf(name) {
  const random = seedrandom(name);
  const edges = name === "pow" ? EDGES.flatMap((x) => EDGES.map((y) => [x, y])) : EDGES.map((x) => [x]);
  const drawn = DRAWS[name].flatMap((draws) => Array.from({ length: 8000 }, () => draws.map((draw) => draw(random))));
  return [...edges, ...drawn];
}

function isClose(value, expected) {
  if (expected === 0 || !Number.isFinite(expected)) return Object.is(value, expected);
  return Math.abs(value - expected) <= 2 * Number.EPSILON * Math.abs(expected) + Number.MIN_VALUE;
}

test.each(Object.keys(DRAWS))("%s gives the bits of Node 20, and is close to this Node's", (name) => {
  const calls = argumentsOf(name);
  const results = calls.map((call) => portable[name](...call));
  const text = results.map((value) => (Object.is(value, -0) ? "-0" : value)).join();
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe(NODE_20[name]);
  expect(calls.filter((call, at) => !isClose(results[at], Math[name](...call)))).toEqual([]);
});

test.each(["sin", "cos"])("%s is right for angles of any size", (name) => {
  const random = seedrandom(name);
  const angles = Array.from({ length: 2000 }, () => anySize(random) * Math.sign(random() - 0.5));
  expect(angles.filter((angle) => !isClose(portable[name](angle), Math[name](angle)))).toEqual([]);
});

test("every power of two is exact", () => {
  for (let exponent = -1074, power = Number.MIN_VALUE; exponent < 1024; exponent++, power *= 2) {
    expect(pow(2, exponent)).toBe(power);
    expect(log2(power)).toBe(exponent);
  }
});

test("strategies get exp, log and pow, and cannot replace them", () => {
  expect(portableMath).toEqual({ exp, log, pow });
  expect(Object.isFrozen(portableMath)).toBe(true);
});
