import { expect, test } from "vitest";
import { feasibilityOfAll, isFeasible, missedBy } from "../../src/model/requirements/feasibility.js";

const [good, far, full] = [
  { meetsQos: true, meetsCapacity: true },
  { meetsQos: false, meetsCapacity: true },
  { meetsQos: true, meetsCapacity: false },
];
const fromFirstRelease = { meetsQos: true };

test.each([
  [[good, fromFirstRelease], good, ""],
  [[good, far], far, "QoS"],
  [[full, fromFirstRelease], full, "capacity"],
  [[far, good, full], { meetsQos: false, meetsCapacity: false }, "QoS and capacity"],
])("several runs miss what any of them misses: %j", (runs, together, words) => {
  expect(feasibilityOfAll(runs)).toEqual(together);
  expect(missedBy(runs)).toBe(words);
  expect(runs.every(isFeasible)).toBe(words === "");
});
