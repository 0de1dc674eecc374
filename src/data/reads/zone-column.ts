// A column of zones beside times that lack one may give their zone, or only say where each reader lives.
import { lacksZone } from "../tables/split-time.js";
import { headingKey } from "../tables/table-header.js";

const HEADING = /^(tz|(time|tz|utc|gmt)?offset|(tz|time)zone(offset|name|id)?)$/;

const isOtherThanUtc = (cell: string = ""): boolean =>
  /^[+−-]|[a-z]/i.test(cell) && !/^(UTC|GMT|Z|\+00:?00)$/.test(cell);

/** The column that would change the instants in the column `time`, if it were taken for their zone. */
export function possibleZone(
  headings: readonly string[],
  time: number,
  sample: (column: number) => readonly (string | undefined)[],
): number | undefined {
  const column = headings.findIndex(
    (heading, at) => HEADING.test(headingKey(heading)) && sample(at).some(isOtherThanUtc),
  );
  return column >= 0 && time >= 0 && sample(time).some((cell) => lacksZone(cell ?? "")) ? column : undefined;
}
