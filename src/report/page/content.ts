// What a report holds, whatever it is written as.

import type { TopLevelSpec } from "vega-lite";
import type { Content } from "../../data/output/output-file.js";
import type { Table } from "../tables/table.js";

import type { Sources } from "./sources.js";
import type { Term } from "./terms.js";

/** The page shows the sections of one part at a time. Sections of a part share the same object. */
export interface Part {
  readonly dataset: string;
  readonly setting: string;
}

/** Names with their values, such as the seed. */
export type Facts = readonly (readonly [name: string, value: string])[];

/** Something that a reader can do next. */
export interface Step {
  readonly text: string;
  /** What follows `npx cosplay-bench`. Words in capitals are for the reader to fill in. */
  readonly command?: string;
}

/** Every string in it is plain text, escaped where it is shown. */
export interface Section {
  /** Its anchor and the name of its files, such as `fig08`: letters, digits and dashes. */
  readonly id: string;
  readonly title: string;
  /** Its name in the page's contents. @default the title */
  readonly short?: string;
  /** One paragraph or several. */
  readonly text?: string | readonly string[];
  /** Holds the numbers of its text that its other tables lack. It is on the page alone, and in no file. */
  readonly evidence?: readonly Table[];
  readonly facts?: Facts;
  /** Written as SVG, PNG and PDF. It stands alone there, so its own title should name the dataset. */
  readonly chart?: TopLevelSpec;
  /** Shown on the page, and written as Markdown and LaTeX. */
  readonly tables?: readonly Table[];
  /** More tables, which the page hides until they are asked for. */
  readonly details?: readonly Table[];
  /** Written as CSV. @default the first table */
  readonly data?: Table;
  /** The same for the first of its details, where it has tables too. */
  readonly detailedData?: Table;
  /** Plain numbers with one value to a row, where `data` has to keep another form. */
  readonly tidyData?: Table;
  readonly part?: Part;
}

export interface Report {
  readonly title: string;
  /** What a reader must know to understand the answer. */
  readonly opening?: string;
  /** What was found. It stands out, at the top. */
  readonly answer?: string;
  /** Holds the numbers of the answer that no section's table has. */
  readonly evidence?: readonly Table[];
  readonly text?: string | readonly string[];
  readonly facts?: Facts;
  /** For the digests, seeds and citations. */
  readonly sources?: Sources;
  readonly sections: readonly Section[];
  /** What to do next, under the heading `nextTitle`. */
  readonly next?: readonly Step[];
  /** @default "What to do next" */
  readonly nextTitle?: string;
  /** Its own terms, besides the shared ones. Each is defined only if it occurs on the page. */
  readonly terms?: readonly Term[];
  /** More files to write and link to, by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** Files that the page does not list, by their path within its folder. */
  readonly attachments?: Readonly<Record<string, Content>>;
}
