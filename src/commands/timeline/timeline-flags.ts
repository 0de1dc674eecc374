import type { FlagEntry } from "../../data/reading/read-options.js";
import { choice, number, SWITCH } from "../../model/settings/setting-kinds.js";

const PRICE = number("dollars per gigabyte, from 0");

/** The options that say how a history is played, for the command line and experiment files alike. */
export const TIMELINE_FLAGS = {
  costs: {
    kind: choice("true", "estimated", "both"),
    placeholder: "kind",
    help: "which costs the strategies see, where there is activity",
  },
  periodic: { kind: SWITCH, help: "run spar and others that can follow events afresh at each opening instead" },
  storagePrice: {
    kind: PRICE,
    placeholder: "dollars",
    help: "the price of a gigabyte stored for a month (default: 0.125)",
  },
  trafficPrice: {
    kind: PRICE,
    placeholder: "dollars",
    help: "the price of a gigabyte sent between clouds (default: 0.12)",
  },
} satisfies Record<string, FlagEntry>;
