import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { InputError } from "../../src/errors.js";
import { scratchFolder } from "../support/cli.js";

export function folderWith(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileWith(name, content, folder = scratchFolder()) {
  return join(folderWith({ [name]: content }, folder), name);
}

export async function loadWithWarnings(source, options = {}) {
  const warnings = [];
  const dataset = await loadDataset(source, { ...options, warn: (message) => warnings.push(message) });
  return { dataset, warnings: warnings.join("\n") };
}

export function idsOf({ graph, ids }) {
  return Array.from({ length: graph.userCount }, (_, user) => ids.at(user));
}

/** Each friendship once, as "one-other", in the dataset's order. */
export function edgesOf({ graph: { userCount, offsets, neighbours }, ids }) {
  const edges = [];
  for (let user = 0; user < userCount; user++) {
    for (const friend of neighbours.subarray(offsets[user], offsets[user + 1])) {
      if (friend > user) edges.push(`${ids.at(user)}-${ids.at(friend)}`);
    }
  }
  return edges;
}

export function monthsOf({ activity, graph }) {
  const volumes = Array.from({ length: activity.monthCount }, (_, month) => {
    const gigabytes = new Float64Array(graph.userCount).fill(-1);
    activity.written(month, gigabytes);
    return [...gigabytes];
  });
  return { firstMonth: activity.firstMonth, joinMonth: [...activity.joinMonth], volumes };
}

/** All that results depend on, as plain arrays. */
export function contentOf(dataset) {
  const { clouds, storageCost, trafficCost, preferences, latencies, homes, synthetic, paperStandIn } = dataset;
  const arrays = [storageCost, trafficCost, preferences, latencies, homes?.lat, homes?.lon].map(
    (array) => array && [...array],
  );
  return { ids: idsOf(dataset), edges: edgesOf(dataset), clouds, arrays, synthetic, paperStandIn };
}

/** The message of the InputError that a promise must end in. */
export async function refusal(promise) {
  const outcome = await promise.then(
    () => "no error",
    (error) => error,
  );
  expect(outcome).toBeInstanceOf(InputError);
  return outcome.message;
}
