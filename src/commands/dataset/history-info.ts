import { type HistoryOptions, type HistorySummary, loadHistory } from "../../data/history/load-history.js";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";

/** Other commands take a dataset whose times are impossible. So that is only a warning, unless a flag asks for its history. */
export async function historyInfo(
  dataset: Dataset,
  { history, historySeed, forget, period }: HistoryOptions,
  warn?: (message: string) => void,
): Promise<HistorySummary | undefined> {
  const options = { history, historySeed, forget, period };
  try {
    return (await loadHistory(dataset, options))?.summary;
  } catch (error) {
    if (!(error instanceof InputError) || Object.values(options).some((value) => value !== undefined)) throw error;
    warn?.(`timeline would refuse this history. ${error.message}`);
    return undefined;
  }
}
