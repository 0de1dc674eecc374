// What the page of a timeline explains, and what it says to do next.
import type { Step } from "../../report/page/content.js";
import type { Term } from "../../report/page/terms.js";
import type { TimelineResult } from "./result.js";

export const TERMS: readonly Term[] = [
  {
    name: "history",
    meaning: "A network's events in order of time: users join and leave, friendships form and end, and periods open.",
  },
  { name: "opening", meaning: "The start of a period." },
  { name: "maintenance", meaning: "The cost of the copies that no move of a master has caused." },
  { name: "redistribution", meaning: "The cost of the copies that moves of masters have caused." },
];

export function nextSteps({ settings, repeats }: TimelineResult): Step[] {
  const steps: (Step | false)[] = [
    !settings.fair && { text: "To give all strategies the same limits, run it again with --fair." },
    repeats === undefined && { text: "To see how much is luck, run it again with --repeats 5." },
    { text: "To write a strategy that hears each event:", command: "new my-idea --online" },
    { text: "To rank a strategy on the standard histories:", command: "leaderboard --over-time STRATEGY" },
  ];
  return steps.flatMap((step) => step || []);
}
