// Which terms a page must define: those in its text, and those in their definitions.
import { distinctBy } from "../../group-by.js";
import { BASELINES } from "../../run/loading/baselines.js";
import type { Sources } from "./sources.js";
import type { Term } from "./terms.js";

/** Notes name these even where they did not run. */
const YARDSTICKS = ["greedy", "cosplay", "priced"];

function occursIn(text: string, { name, pattern }: Term): boolean {
  const literal = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return (pattern ?? new RegExp(`(?<![\\w-])${literal}s?(?![\\w-])`, "i")).test(text);
}

/** In the order given. Of two with one name, the first counts. */
export function termsIn(text: string, terms: readonly Term[]): Term[] {
  return distinctBy(terms, ({ name }) => name).filter((term) => occursIn(text, term));
}

/** The same, with every term that their meanings need. */
export function glossaryOf(text: string, terms: readonly Term[]): Term[] {
  const found = termsIn(text, terms);
  const withMeanings = [text, ...found.map(({ meaning }) => meaning)].join(" ");
  return termsIn(withMeanings, terms).length > found.length ? glossaryOf(withMeanings, terms) : found;
}

const withoutOptions = (label: string): string => label.replace(/:\S+/, "");

/** What each strategy of a report does, in its own words. */
export async function strategyTerms(sources: Partial<Sources> = {}): Promise<Term[]> {
  const { strategies = [], shown = {}, described = [] } = sources;
  const terms = [...new Set([...strategies, ...YARDSTICKS])].map(async (label): Promise<Term[]> => {
    const name = withoutOptions(label);
    const meaning =
      described.find((one) => withoutOptions(one.label) === name)?.description ??
      (Object.hasOwn(BASELINES, name) && (await BASELINES[name]()).default.description);
    return meaning ? [{ name: withoutOptions(Object.hasOwn(shown, label) ? shown[label] : label), meaning }] : [];
  });
  return (await Promise.all(terms)).flat();
}
