// The dual step: each user divides the cost of her replicas among the neighbours who need them.

import { needsPadding, pad } from "./discount";
import {
  blockCount,
  blocks,
  costs,
  dualSteps,
  inboxes,
  isLimited,
  laneCount,
  levels,
  members,
  minReplicas,
  moved,
  offsets,
  replicaValues,
  restless,
  rowBytes,
  scratch,
  scratchBytes,
  settled,
  userCount,
} from "./layout";
import { FACT_ROWS, RISE, settle } from "./level";
import { chargeLimited, settleLimited } from "./limited";
import { chargeMembers, collectBids, PASS_BYTES } from "./passes";

/** Whether this user's charges may change: they did last time, or a member's shares have. */
function isDue(user: u32, start: u32, end: u32): bool {
  if (load<u8>(restless + user) !== 0) return true;
  for (let at = members + 4 * start, last = members + 4 * end; at < last; at += 4) {
    if (load<u8>(moved + load<u32>(at)) !== 0) return true;
  }
  return false;
}

function updateUser(user: u32, facts: u32, inbox: u32): void {
  const start = load<u32>(offsets + 4 * user);
  const end = load<u32>(offsets + 4 * user + 4);
  if (!isDue(user, start, end)) return;

  const row = rowBytes;
  const step = load<f32>(dualSteps + 4 * user);
  const ownCosts = costs + user * row;
  const ownLevels = levels + user * row;
  const rises = facts + RISE * row;
  const bids = facts + FACT_ROWS * row;
  const bidBytes = (end - start) * 16;
  for (let group: u32 = 0; group < row; group += PASS_BYTES)
    collectBids(facts, bids, group, start, end, step, ownLevels);
  for (let group: u32 = 0, own = bids; group < row; group += 16, own += bidBytes) {
    if (isLimited) {
      v128.store(rises + group, f32x4.splat(0));
      settleLimited(facts + group, own, own + bidBytes, start, v128.load(ownCosts + group));
    } else settle(facts + group, row, own, own + bidBytes, v128.load(ownCosts + group));
  }
  if (minReplicas > 1 && needsPadding(facts, ownLevels, step)) {
    store<f32>(replicaValues + 4 * user, pad(facts, bids, bidBytes, ownCosts, ownLevels, step, start));
  } else {
    if (minReplicas > 1) store<f32>(replicaValues + 4 * user, 0);
    for (let at: u32 = 0; at < row; at += 16)
      v128.store(ownLevels + at, f32x4.add(v128.load(ownLevels + at), v128.load(rises + at)));
  }
  let change = isLimited ? chargeLimited(facts, bids, start, end, inbox) : f32x4.splat(0);
  for (let group: u32 = 0; !isLimited && group < row; group += PASS_BYTES)
    change = f32x4.pmax(change, chargeMembers(facts, bids, group, start, end, inbox));
  store<u8>(restless + user, v128.any_true(f32x4.gt(change, f32x4.splat(load<f32>(settled) * step))));
}

/** Each lane posts changes of charges to an inbox of its own, so no sum depends on which thread runs first. */
export function ascend(lane: u32): void {
  const facts = scratch + lane * scratchBytes;
  const inbox = inboxes + lane * userCount * rowBytes;
  for (let block = lane; block < blockCount; block += laneCount) {
    const last = load<u32>(blocks + 4 * block + 4);
    for (let user = load<u32>(blocks + 4 * block); user < last; user++) updateUser(user, facts, inbox);
  }
}
