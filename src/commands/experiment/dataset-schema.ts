// A dataset in an experiment file, with how to read it.

import { z } from "zod";
import { DATE_ORDERS, GRAPH_FORMATS, QUOTINGS } from "../../data/read-options.js";
import { declarationOf, helpOf, type SettingName } from "../../model/setting-table.js";
import type { Choices } from "../../model/settings.js";

export const text = z.string().min(1);
export const flag = (description: string) => z.boolean().optional().describe(description);

/** A setting's entry, by the table of settings. */
export function setting<Name extends SettingName>(
  name: Name,
  widen = (value: z.ZodType): z.ZodType => value,
): z.ZodOptional<z.ZodType<NonNullable<Choices[Name]>>> {
  const help = helpOf(name);
  const entry = widen(declarationOf(name).kind.schema(z)) as z.ZodType<NonNullable<Choices[Name]>>;
  return entry.optional().describe(`${help[0].toUpperCase()}${help.slice(1)}.`);
}

export const dataset = z.strictObject({
  source: text.describe("A built-in name, a folder or a graph file."),
  clouds: text.optional().describe("The name of a cloud set, or a file."),
  existing: text.optional().describe("A placement file to start from. Default: greedy's placement."),
  existingMinSlaves: setting("existingMinSlaves"),
  existingReplication: setting("existingReplication"),
  graphFormat: z.enum(GRAPH_FORMATS).optional().describe("The graph file's format, if it is mistaken."),
  edgeHeader: z.enum(["yes", "no"]).optional().describe("Whether an edge list starts with column names."),
  edgeColumns: text.optional().describe("An edge list's two columns, by heading or position from 1, such as 2,3."),
  edgesWhere: text.optional().describe("Keeps only some rows of an edge list, such as status=accepted."),
  placementColumns: text.optional().describe("Columns of the existing placement, such as id=who,master=zone."),
  reads: text.optional().describe("A log of reads, or synthetic. Default: the folder's reads.csv."),
  readColumns: text.optional().describe("Its columns, such as reader=viewer,time=3."),
  quotes: z.enum(QUOTINGS).optional().describe("How a quote is written within quotes, or none."),
  dateOrder: z.enum(DATE_ORDERS).optional().describe("Of dates such as 3/4/2024."),
  userColumns: text.optional().describe("Columns of users.csv, such as id=user_id,lat=3,lon=4."),
  encoding: text.optional().describe("The encoding of files with no byte-order mark."),
  decimal: z.enum(["point", "comma"]).optional().describe("The decimal mark in tables."),
  ignoreCounts: flag("Read a file whose stated number of users or edges is wrong."),
  skipUnknownUsers: flag("Drop the edges of users who are not listed."),
  skipDuplicates: flag("Keep the first row of a user who is listed twice."),
  skipBadRows: flag("Drop rows with a bad value or too few cells."),
  missingCost: z.number().min(0).optional().describe("The cost to take where a user's is missing."),
  idsAsWritten: flag("Take ids as they are, also 2.0, NA and 1.2E+17."),
  synthesizeHomes: flag("Make up homes if users.csv does not say where users are."),
  homesSeed: z.int().optional().describe("The seed of made-up homes. Default: 1."),
});
