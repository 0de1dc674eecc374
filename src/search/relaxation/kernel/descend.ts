// The primal step: each user shifts her master away from the clouds where she pays most.
import {
  cloudCount,
  cloudPrices,
  extrapolated,
  inboxes,
  laneCount,
  moved,
  paid,
  pins,
  primalSteps,
  rankPrices,
  ranks,
  replicaValues,
  rowBytes,
  scratch,
  scratchBytes,
  settled,
  shares,
  tallies,
  tierCount,
  userCount,
} from "./layout";

const UNPINNED: u8 = 255;

function emptyInboxes(user: u32): void {
  const row = rowBytes;
  for (let at = user * row, end = at + row; at < end; at += 16) {
    let changes = f32x4.splat(0);
    for (let lane: u32 = 0, inbox = inboxes + at; lane < laneCount; lane++, inbox += userCount * row) {
      changes = f32x4.add(changes, v128.load(inbox));
      v128.store(inbox, f32x4.splat(0));
    }
    v128.store(paid + at, f32x4.add(v128.load(paid + at), changes));
  }
}

/** The level over which the values' excess adds up to 1, approached from a level that is no higher. */
function simplexLevel(values: u32, from: f32): f32 {
  let level = f32x4.splat(from);
  for (let kept = cloudCount + 1; kept > 1; ) {
    let count: u32 = 0;
    let sums = f32x4.splat(0);
    for (let at = values; at < values + rowBytes; at += 16) {
      const value = v128.load(at);
      const above = f32x4.ge(value, level);
      count += popcnt(i32x4.bitmask(above));
      sums = f32x4.add(sums, v128.and(value, above));
    }
    if (count >= kept || count === 0) break;
    kept = count;
    const sum =
      f32x4.extract_lane(sums, 0) +
      f32x4.extract_lane(sums, 1) +
      f32x4.extract_lane(sums, 2) +
      f32x4.extract_lane(sums, 3);
    level = f32x4.splat((sum - 1) / f32(count));
  }
  return f32x4.extract_lane(level, 0);
}

/** Returns the least that she could pay. */
function updateUser(user: u32, targets: u32, atRank: u32): f32 {
  emptyInboxes(user);
  const ownPaid = paid + user * rowBytes;
  const ownAhead = extrapolated + user * rowBytes;
  const ownShares = shares + 4 * user * cloudCount;
  const ownRanks = ranks + user * cloudCount;
  const pin = load<u8>(pins + user);
  const step = load<f32>(primalSteps + 4 * user);

  let least = f32.POSITIVE_INFINITY;
  for (let cloud: u32 = 0; cloud < cloudCount; cloud++) {
    const rankPrice = load<f32>(rankPrices + 4 * u32(load<u8>(ownRanks + cloud)));
    const tolls = rankPrice + load<f32>(cloudPrices + 4 * cloud);
    const price = pin === UNPINNED || pin === cloud ? load<f32>(ownPaid + 4 * cloud) + tolls : f32.POSITIVE_INFINITY;
    store<f32>(targets + 4 * cloud, price);
    least = select(price, least, price < least);
  }
  // Prices count from the least, or a large one would swallow the shares.
  for (let cloud: u32 = 0; cloud < cloudCount; cloud++) {
    const at = targets + 4 * cloud;
    store<f32>(at, load<f32>(ownShares + 4 * cloud) - step * (load<f32>(at) - least));
  }

  const level = simplexLevel(targets, -1);
  let changed = false;
  for (let cloud: u32 = 0; cloud < cloudCount; cloud++) {
    const excess = load<f32>(targets + 4 * cloud) - level;
    const before = load<f32>(ownShares + 4 * cloud);
    const aheadBefore = load<f32>(ownAhead + 4 * cloud);
    if (excess <= 0 && before === 0 && aheadBefore === 0) continue;
    const share = max<f32>(excess, 0);
    const ahead = share + share - before;
    store<f32>(ownShares + 4 * cloud, share);
    const tally = atRank + 8 * u32(load<u8>(ownRanks + cloud));
    store<f64>(tally, load<f64>(tally) + f64(ahead));
    const onCloud = atRank + 8 * (tierCount + cloud);
    store<f64>(onCloud, load<f64>(onCloud) + f64(ahead));
    if (abs(ahead - aheadBefore) <= load<f32>(settled) && ahead !== 0) continue;
    store<f32>(ownAhead + 4 * cloud, ahead);
    changed = true;
  }
  store<u8>(moved + user, changed);
  return least;
}

/** Leaves in the lane's tally the extrapolated shares at each rank, those on each cloud, and then its users' part of the dual value. */
export function descend(lane: u32): void {
  const targets = scratch + lane * scratchBytes;
  const tally = tallies + lane * scratchBytes;
  for (let at = targets; at < targets + rowBytes; at += 4) store<f32>(at, f32.NEGATIVE_INFINITY);
  memory.fill(tally, 0, 8 * (tierCount + cloudCount));
  const size = (userCount + laneCount - 1) / laneCount;
  let value: f64 = 0;
  for (let user = lane * size, last = min(userCount, user + size); user < last; user++) {
    value += f64(updateUser(user, targets, tally)) + f64(load<f32>(replicaValues + 4 * user));
  }
  store<f64>(tally + 8 * (tierCount + cloudCount), value);
}
