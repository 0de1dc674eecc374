import { AMOUNT, choice, INTEGER, type Kind, SWITCH, TEXT } from "../../model/settings/setting-kinds.js";
import type { FileReading } from "./reading.js";

export const QUOTINGS = ["doubled", "backslash", "none"] as const;
export type Quoting = (typeof QUOTINGS)[number];
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export const GRAPH_FORMATS = [
  "edges",
  "mtx",
  "metis",
  "graphml",
  "gml",
  "json",
  "gexf",
  "pajek",
  "dimacs",
  "lgl",
  "sif",
  "adjlist",
  "matrix",
  "edge-index",
  "events",
  "spaced-ids",
] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** How to read files that leave something open, and which faults to pass over. Each is also a flag. */
export interface ReadOptions {
  /** @default told from the file's content and name */
  readonly graphFormat?: GraphFormat;
  /** Whether an edge list starts with a row of column names. @default told from its content */
  readonly edgeHeader?: "yes" | "no";
  /** The two columns of an edge list, by heading or by position from 1: "user_id,friend_id" or "2,3". @default told from their names and content */
  readonly edgeColumns?: string;
  /** Keeps only some rows of an edge list, as in "status=accepted|pending,kind!=bot". */
  readonly edgesWhere?: string;
  /** For a timeline: the columns that time the edges, as in "since=created_at,until=4". @default those called since and until */
  readonly edgeTimes?: string;
  /** Columns of a placement, as in "id=who,master=zone". The roles are id, master and slaves. */
  readonly placementColumns?: string;
  /** Columns of a log of reads, as in "reader=viewer,time=3". The roles are reader, owner, count and time. */
  readonly readColumns?: string;
  /** How a quote is written within a quoted cell, or "none" if quotes are plain text. @default told from each row */
  readonly quotes?: Quoting;
  /** Of dates such as 3/4/24. @default told from the other dates */
  readonly dateOrder?: (typeof DATE_ORDERS)[number];
  /** Columns of users.csv, as in "id=user_id,lat=3". The roles are id, lat, lon, storage, traffic, preferences and joined. */
  readonly userColumns?: string;
  /** Columns of check-ins, as in "user=2,time=created_at". The roles are user, time, lat and lon. */
  readonly checkinColumns?: string;
  /** For files with no byte-order mark. @default UTF-8, UTF-16 or Windows-1252, told from the content */
  readonly encoding?: string;
  /** The decimal mark in tables. @default told from their content */
  readonly decimal?: "point" | "comma";
  /** Reads a file whose stated number of users or edges is wrong. */
  readonly ignoreCounts?: boolean;
  /** Drops edges and activity of users who are not listed. */
  readonly skipUnknownUsers?: boolean;
  /** Keeps the first row of a user who is listed twice. */
  readonly skipDuplicates?: boolean;
  /** Drops rows with a bad value or too few cells. A user goes with her edges. */
  readonly skipBadRows?: boolean;
  /** The cost to take where a user's is missing. */
  readonly missingCost?: number;
  /** The milliseconds to take where a latency was not measured. */
  readonly missingLatency?: number;
  /** Takes ids as they are, also `2.0`, `NA` and `1.2E+17`. */
  readonly idsAsWritten?: boolean;
  /** Is told what was merged, dropped or made up. */
  warn?(message: string): void;
  /** Is told how each file was understood, or why it was left out. */
  onRead?(reading: FileReading): void;
}

/** Where the real networks that are known by name come from. */
export interface NetworkSource {
  /** An address or a folder that has their files. @default $COSPLAY_BENCH_MIRROR, or else GitHub */
  readonly mirror?: string;
  /** Where they are kept. @default cosplay-bench in $XDG_CACHE_HOME or ~/.cache */
  readonly cacheDir?: string;
  onDownload?(progress: { url: string; bytes: number; totalBytes?: number }): void;
  /** Is told whom to credit, when a network is first fetched. @default `warn` */
  onCredit?(message: string): void;
}

export interface LoadOptions extends ReadOptions, NetworkSource {
  /** A built-in cloud set or a file. @default the folder's clouds.csv, or else the paper's ten */
  readonly clouds?: string;
  /** A log of reads, or "synthetic". @default the folder's reads.csv */
  readonly reads?: string;
  /** Makes up homes where users.csv gives neither homes, preferences nor latencies. */
  readonly synthesizeHomes?: boolean;
  /** The seed of made-up homes. @default 1 */
  readonly homesSeed?: number;
}

/** What a flag is made from. */
export interface FlagEntry {
  readonly kind: Kind<unknown>;
  readonly placeholder?: string;
  readonly help: string;
}

const text = (placeholder: string, help: string): FlagEntry => ({ kind: TEXT, placeholder, help });
const toggle = (help: string): FlagEntry => ({ kind: SWITCH, help });
const oneOf = (placeholder: string, choices: readonly string[], help: string): FlagEntry => ({
  kind: choice(...choices),
  placeholder,
  help,
});

/** Each option that says how files are read. Flags, experiment files and dataset.json all derive from this. */
export const READING = {
  graphFormat: oneOf("format", GRAPH_FORMATS, "the graph file's format, if it is mistaken"),
  edgeHeader: oneOf("answer", ["yes", "no"], "whether an edge list starts with column names"),
  edgeColumns: text("one,other", "an edge list's two columns, by heading or position, such as 2,3"),
  edgesWhere: text("column=value,...", "keep only some rows of an edge list, such as status=accepted"),
  userColumns: text("role=column,...", "columns of users.csv, such as id=user_id,lat=3,lon=4"),
  readColumns: text("role=column,...", "columns of a log of reads, such as reader=viewer,time=3,zone=4"),
  placementColumns: text("role=column,...", "columns of a placement, such as id=who,master=zone"),
  checkinColumns: text("role=column,...", "columns of check-ins, such as user=2,time=3,lat=5,lon=4"),
  encoding: text("name", "the encoding of files with no byte-order mark, such as windows-1250"),
  decimal: oneOf("mark", ["point", "comma"], "the decimal mark in tables"),
  quotes: oneOf("style", QUOTINGS, "how a quote is written within quotes, or none"),
  dateOrder: oneOf("order", DATE_ORDERS, "the order in dates such as 3/4/2024"),
  ignoreCounts: toggle("read a file whose stated number of users or edges is wrong"),
  skipUnknownUsers: toggle("drop the edges of users who are not listed"),
  skipDuplicates: toggle("keep the first row of a user who is listed twice"),
  skipBadRows: toggle("drop rows with a bad value or too few cells"),
  missingCost: { kind: AMOUNT, placeholder: "cost", help: "the cost to take where a user's is missing" },
  missingLatency: { kind: AMOUNT, placeholder: "ms", help: "the latency to take where one was not measured" },
  idsAsWritten: toggle("take ids as they are, also 2.0, NA and 1.2E+17"),
  synthesizeHomes: toggle("make up homes if users.csv does not say where users are"),
  homesSeed: { kind: INTEGER, placeholder: "seed", help: "the seed of made-up homes (default: 1)" },
} satisfies { readonly [Name in keyof LoadOptions]?: FlagEntry };

export type ReadingName = keyof typeof READING;
export const READING_NAMES = Object.keys(READING) as ReadingName[];
/** Those that concern the files of a dataset's folder. */
export const FOLDER_READING = READING_NAMES.filter((name) => name !== "placementColumns" && name !== "checkinColumns");
/** Those that concern friendships and check-ins. */
export const CHECK_IN_READING = [
  "graphFormat",
  "edgeHeader",
  "edgeColumns",
  "edgesWhere",
  "quotes",
  "dateOrder",
  "checkinColumns",
  "encoding",
  "ignoreCounts",
  "skipBadRows",
  "idsAsWritten",
] as const;
