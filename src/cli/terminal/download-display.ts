import { SingleBar } from "cli-progress";
import type { FetchOptions } from "../../data/checkins/fetch.js";
import { formatNumber } from "../../report/text.js";

/** A bar for each file on a terminal, and elsewhere a line. */
export function downloadDisplay(): { onProgress: FetchOptions["onProgress"]; stop(): void } {
  const bar = new SingleBar({ format: "{bar} {percentage}%  {megabytes} MB", barsize: 24, linewrap: true });
  let current = "";
  return {
    onProgress({ url, bytes, totalBytes }) {
      if (url !== current) {
        bar.stop();
        console.error(
          `Downloading ${url}${totalBytes === undefined ? "" : ` (${formatNumber(totalBytes / 1e6, 1)} MB)`}`,
        );
        if (totalBytes !== undefined && process.env.TERM !== "dumb") bar.start(totalBytes, 0, { megabytes: 0 });
        current = url;
      }
      bar.update(bytes, { megabytes: formatNumber(bytes / 1e6, 1) });
      if (bytes === totalBytes) bar.stop();
    },
    stop: () => bar.stop(),
  };
}
