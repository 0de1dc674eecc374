// Where the candidate loses. A mean over a whole contest can hide that.
import { groupBy } from "../../group-by.js";
import { describeShare } from "../../report/runs/describe.js";
import { list } from "../../report/text.js";
import type { Loss, Match } from "./validation.js";

/** Each family and setting of a contest, whoever won there. */
export type Places = readonly Omit<Loss, "ratio">[];

/** A setting that loses on every family is named once, and so is a family that loses at every setting. */
function placesOf(losses: readonly Loss[], all: Places): string {
  if (losses.length === all.length) return "on every family and setting";
  const isLost = (place: Places[number]): boolean =>
    losses.some(({ family, setting }) => family === place.family && setting === place.setting);
  const wholly = (field: "family" | "setting"): string[] =>
    [...groupBy(all, (place) => place[field])].flatMap(([name, own]) => (own.every(isLost) ? name : []));
  const [families, settings] = [wholly("family"), wholly("setting")];
  const hasOneFamily = all.every(({ family }) => family === all[0].family);
  const rest = losses.filter(({ family, setting }) => !families.includes(family) && !settings.includes(setting));
  return [
    ...(families.length > 0 ? [`on ${list(families)}`] : []),
    ...settings
      .filter((setting) => losses.some((one) => one.setting === setting && !families.includes(one.family)))
      .map((setting) => `at ${setting}${hasOneFamily ? "" : " on every family"}`),
    ...[...groupBy(rest, ({ setting }) => setting)].map(
      ([setting, own]) => `at ${setting} on ${list(own.map(({ family }) => family))}`,
    ),
  ].join("; ");
}

/** Baselines to which it loses in the same places share a sentence. */
export function lossSentences(matches: readonly Match[], all: Places): string[] {
  if (all.length < 2) return [];
  const lost = matches.filter(({ dearerOn = [] }) => dearerOn.length > 0);
  return [...groupBy(lost, ({ dearerOn = [] }) => placesOf(dearerOn, all))].map(([places, group]) => {
    const ratios = group.flatMap(({ dearerOn = [] }) => dearerOn.map(({ ratio }) => ratio));
    const most = describeShare(Math.max(...ratios) - 1);
    return `In the mean it loses to ${list(group.map(({ baseline }) => baseline))} ${places}, by ${ratios.length > 1 ? "up to " : ""}${most}.`;
  });
}
