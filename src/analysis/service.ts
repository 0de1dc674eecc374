// What a placement does for its users, besides what it costs. Today's and a proposal are measured alike.
import type { Network } from "../model/dataset.js";
import type { Graph } from "../model/graph.js";
import type { Reads } from "../model/slaves/read-log.js";
import type { Placement } from "../model/slaves/replicas.js";

/** The users who have one favourite cloud. */
export interface UserGroup {
  readonly cloud: string;
  readonly users: number;
  /** The share whose master is on it. */
  readonly onFavourite: number;
  /** Where latencies are known: the mean milliseconds to the master. */
  readonly meanLatency?: number;
}

export interface Service {
  /** Users who have a master and no slave. */
  readonly singleCopyUsers: number;
  /** In the order of the clouds, without those that are nobody's favourite. */
  readonly groups: readonly UserGroup[];
}

export function serviceOf({ clouds, preferences, latencies }: Network, { masters, held }: Placement): Service {
  const sums = clouds.map(() => ({ users: 0, onFavourite: 0, milliseconds: 0 }));
  let singleCopyUsers = 0;
  for (let user = 0, row = 0; user < masters.length; user++, row += clouds.length) {
    const group = sums[preferences[row]];
    group.users++;
    group.onFavourite += Number(masters[user] === preferences[row]);
    group.milliseconds += latencies?.[row + masters[user]] ?? 0;
    let copies = 0;
    for (let cloud = 0; cloud < clouds.length; cloud++) copies += held[row + cloud];
    singleCopyUsers += Number(copies === 1);
  }
  const groups = sums.map(({ users, onFavourite, milliseconds }, at) => ({
    cloud: clouds[at].name,
    users,
    onFavourite: onFavourite / users,
    ...(latencies && { meanLatency: milliseconds / users }),
  }));
  return { singleCopyUsers, groups: groups.filter(({ users }) => users > 0) };
}

/** The share of all reads that are local in the one placement and remote in the other. Others may turn local meanwhile. */
export function readsTurnedRemote({ offsets, readers, counts }: Reads, before: Placement, after: Placement): number {
  const cloudCount = before.held.length / before.masters.length;
  let [all, turned] = [0, 0];
  for (let owner = 0, row = 0; owner < before.masters.length; owner++, row += cloudCount) {
    for (let at = offsets[owner]; at < offsets[owner + 1]; at++) {
      all += counts[at];
      if (before.held[row + before.masters[readers[at]]] > after.held[row + after.masters[readers[at]]])
        turned += counts[at];
    }
  }
  return all > 0 ? turned / all : 0;
}

/** The share of all reads that are local though reader and owner are not friends. Slaves on friends' clouds may lose these. */
export function localStrangerReads(
  { offsets, readers, counts }: Reads,
  graph: Graph,
  { masters, held }: Placement,
): number {
  const cloudCount = held.length / masters.length;
  const friendOf = new Int32Array(masters.length).fill(-1);
  let [all, local] = [0, 0];
  for (let owner = 0; owner < masters.length; owner++) {
    for (let at = graph.offsets[owner]; at < graph.offsets[owner + 1]; at++) friendOf[graph.neighbours[at]] = owner;
    for (let at = offsets[owner]; at < offsets[owner + 1]; at++) {
      all += counts[at];
      if (friendOf[readers[at]] !== owner && held[owner * cloudCount + masters[readers[at]]]) local += counts[at];
    }
  }
  return all > 0 ? local / all : 0;
}
