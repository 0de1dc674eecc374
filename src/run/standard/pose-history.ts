// A standard history fixes its whole replay, so that whoever names it has played the same one.
import { digestOf, networkDigest } from "../../data/digest.js";
import { InputError } from "../../errors.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { termsOf } from "../../model/settings/terms.js";
import { choicesOf } from "../problem-options.js";
import { type PosedReplay, poseReplay, type ReplayOptions } from "../replay/pose.js";
import { historyDigests } from "../replay/replay-record.js";
import { historyCalled, type StandardHistory } from "./histories.js";
import { INSTANCES } from "./instances.js";
import { checkDraw, type LoadedNetworks, loadNetworkOf, refuseChange, requireAsInstance } from "./pose.js";

const FIXED = ["history", "historySeed", "forget", "period", "costs", "storagePrice", "trafficPrice"] as const;

export function digestOfHistory({ dataset, scenario }: PosedReplay): string {
  const { events, readLog } = historyDigests(scenario);
  return digestOf(networkDigest(dataset), events, readLog);
}

/** A draw is the same track on that draw of the network, with a synthetic history of its own where the track has one. */
export async function poseHistory(
  history: StandardHistory,
  options: Omit<ReplayOptions, "instance">,
  loaded?: LoadedNetworks,
): Promise<PosedReplay> {
  const { draw, warn } = options;
  checkDraw(draw, history.name);
  const own: ReplayOptions = history.options;
  const isChanged = FIXED.some((name) => options[name] !== undefined && options[name] !== own[name]);
  if (isChanged || options.reading?.edgeTimes !== undefined) refuseChange(history, "events, periods and costs");
  const dataset = await loadNetworkOf(history, options, { warn, ...options.reading }, loaded);
  const choices = { ...history.settings, fair: true, ...choicesOf(options) };
  requireAsInstance(history, { ...resolveSettings(choices, dataset.clouds.length), ...termsOf(choices) }, dataset);
  // The fixed history has the seed 1, which no negative seed can repeat.
  const historySeed = own.history && draw !== undefined ? -draw : undefined;
  const posed = await poseReplay({ ...own, historySeed, dataset, settings: history.settings, fair: true, warn });
  if (draw !== undefined || digestOfHistory(posed) === history.digest) return posed;
  throw new InputError(
    `${history.name} came out with another digest than the benchmark's, so it is not that history.`,
    {
      cure: "Install cosplay-bench afresh, and report it if this stays.",
    },
  );
}

/** As `poseReplay`, where `instance` may also name a standard history. */
export async function poseTimeline(options: ReplayOptions): Promise<PosedReplay> {
  const { instance, ...others } = options;
  const isPlain = instance === undefined || INSTANCES.some(({ name }) => name === instance);
  return isPlain ? poseReplay(options) : poseHistory(historyCalled(instance), others);
}
