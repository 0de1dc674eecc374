import { choice, INTEGER, type Kind, TEXT } from "../../model/settings/setting-kinds.js";
import type { FlagEntry } from "../reading/read-options.js";
import type { HistoryOptions } from "./load-history.js";

/** Text such as 90d, or a bare number where the history's times are numbers. */
const LENGTH: Kind<unknown> = { ...TEXT, schema: (z) => z.union([TEXT.schema(z), z.number().positive()]) };

/** Each option that makes a history, with the one reading option that only a history needs. */
export const HISTORY_FLAGS = {
  history: { kind: choice("synthetic"), placeholder: "kind", help: "make up arrivals and departures, for any graph" },
  historySeed: { kind: INTEGER, placeholder: "seed", help: "the seed of a synthetic history (default: 1)" },
  forget: {
    kind: LENGTH,
    placeholder: "length",
    help: "end a friendship this long after its last row in the log, such as 90d",
  },
  edgeTimes: {
    kind: TEXT,
    placeholder: "role=column,...",
    help: "the columns that time the edges, such as since=created_at,until=4",
  },
  period: {
    kind: LENGTH,
    placeholder: "length",
    help: "the length of a billing period, such as week or 30d (default: calendar months)",
  },
} satisfies Record<keyof HistoryOptions | "edgeTimes", FlagEntry>;
