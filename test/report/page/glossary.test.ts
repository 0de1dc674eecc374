import { expect, test } from "vitest";
import { glossaryOf, strategyTerms } from "../../../src/report/page/glossary.js";
import { TERMS } from "../../../src/report/page/terms.js";

const namesIn = (text) => glossaryOf(text, TERMS).map(({ name }) => name);

test("a text gets its terms, and those that their meanings need", () => {
  expect(namesIn("Nothing here, but a Rabbit's knowledge.")).toEqual([]);
  expect(namesIn("at R = 0")).toEqual(["slave", "R"]);
  expect(namesIn("β = 1")).toEqual(["master", "slave", "replica", "β", "period"]);
});

test("a plug-in is described in its own words under its shown name, also where it takes a built-in's", async () => {
  const label = "spar:passes=2 (./mine.ts)";
  const sources = {
    strategies: [label, "spar"],
    shown: { [label]: "Ours" },
    described: [{ label, description: "Own." }],
  };
  expect((await strategyTerms(sources)).slice(0, 2)).toEqual([
    { name: "Ours", meaning: "Own." },
    { name: "spar", meaning: expect.stringMatching(/friendships/) },
  ]);
});
