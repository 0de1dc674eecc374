import { latencyRequirement } from "../analysis/latency.js";
import { InputError } from "../errors.js";
import type { Dataset } from "../model/dataset.js";
import type { LatencyTarget } from "../model/latency-targets.js";
import type { Settings } from "../model/settings.js";

export interface LatencyOptions {
  /** Each says that a share of the users must have their master within so many milliseconds. The dataset needs latencies. */
  readonly latency?: readonly LatencyTarget[];
  /** Turns them into a lower bound on ranks, as the paper does, which may be far stricter. @default only beside `qosUpper` */
  readonly latencyAsRanks?: boolean;
}

export function withLatency(
  { latency: own, ...settings }: Settings,
  dataset: Dataset,
  { latency = own, latencyAsRanks }: LatencyOptions,
  warn?: (message: string) => void,
): Settings {
  if (latency === undefined) return settings;
  if (
    own === undefined &&
    [settings.qosLower, settings.qosFirst, settings.preferredClouds].some((value) => value !== undefined)
  ) {
    throw new InputError("The lower QoS bound is given twice.", {
      cure: "Give either latencies or shares of preferred clouds.",
    });
  }
  const hasUpper = settings.qosUpper?.some((share) => share < 1);
  if (hasUpper && !latencyAsRanks)
    warn?.(
      "An upper QoS bound counts ranks, so the latency targets are turned into ranks too, which may be far stricter.",
    );
  return latencyAsRanks || hasUpper
    ? { ...settings, qosLower: latencyRequirement(dataset, latency) }
    : { ...settings, latency };
}
