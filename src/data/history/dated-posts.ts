// facebook-posts is loaded with its times in whole days. Its history needs them as they were published.

import type { UserIds } from "../../model/dataset.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { REAL_NETWORKS } from "../networks/catalogue.js";
import { obtainFiles } from "../networks/obtain-files.js";
import type { NetworkSource } from "../reading/read-options.js";
import { HOUR } from "../tables/lengths.js";

const FIRST_HOUR = Date.UTC(2007, 0);

/** Its rows have a reader, an owner and the hours since the start of 2007. */
export async function datedPosts(name: string, ids: UserIds, options: NetworkSource): Promise<TimedLog> {
  const { contents } = await obtainFiles(REAL_NETWORKS[name], options);
  const rows = contents
    .flatMap((file) => file.toString("latin1").trim().split("\n"))
    .map((line) => line.split(","))
    .filter(([reader, owner]) => reader !== owner);
  return {
    pairs: Int32Array.from(rows.flatMap(([reader, owner]) => [ids.indexOf(reader), ids.indexOf(owner)])),
    times: Float64Array.from(rows, ([, , hours]) => FIRST_HOUR + Math.round(HOUR * Number(hours))),
    dated: true,
  };
}
