// With reads, a member is charged no more than her remote reads would cost: a projection onto a capped simplex.
import { charges, limits, members, rowBytes } from "./layout";
import { BIDDERS, RISE, SUM, TOP } from "./level";

const MAX_STEPS = 24;
const ACCURACY: f32 = 2e-5;

/** As `settle`, for the members from `start`, and from the rise that `facts` has. Newton's steps are kept within a bracket. */
export function settleLimited(facts: u32, bids: u32, end: u32, start: u32, cost: v128): bool {
  const zero = f32x4.splat(0);
  const own = v128.load(bids);
  // The owner has no limit, so her bid alone gives a level that is never too high.
  let low = f32x4.sub(own, cost);
  let high = v128.load(facts + TOP * rowBytes);
  const tolerance = f32x4.mul(f32x4.splat(ACCURACY), cost);
  let rise = f32x4.pmin(high, f32x4.pmax(low, v128.load(facts + RISE * rowBytes)));
  let bidders = zero;
  let surplus = zero;
  let attempt = 0;
  while (true) {
    let count = i32x4.splat(0);
    let sum = zero;
    for (let at = bids, limit = limits + 4 * start; at < end; at += 16, limit += 4) {
      const excess = f32x4.sub(v128.load(at), rise);
      const most = v128.load32_splat(limit);
      count = i32x4.sub(count, v128.and(f32x4.ge(excess, zero), f32x4.le(excess, most)));
      sum = f32x4.add(sum, f32x4.pmin(most, f32x4.pmax(excess, zero)));
    }
    bidders = f32x4.convert_i32x4_s(count);
    surplus = f32x4.sub(sum, cost);
    const isShort = f32x4.lt(surplus, zero);
    low = v128.bitselect(f32x4.pmax(low, f32x4.add(f32x4.pmin(rise, own), surplus)), rise, isShort);
    high = v128.bitselect(rise, high, isShort);
    const newton = f32x4.add(rise, f32x4.div(surplus, bidders));
    const isInside = v128.and(f32x4.ge(newton, low), f32x4.lt(newton, high));
    const middle = f32x4.mul(f32x4.splat(0.5), f32x4.add(low, high));
    const next = v128.bitselect(newton, attempt === 0 ? v128.bitselect(low, middle, isShort) : middle, isInside);
    const isDone = v128.or(
      f32x4.le(f32x4.abs(surplus), tolerance),
      v128.or(f32x4.eq(next, rise), f32x4.eq(newton, rise)),
    );
    if (i32x4.all_true(isDone) || ++attempt === MAX_STEPS) break;
    rise = v128.bitselect(rise, next, isDone);
  }
  // The discount takes the excess for a line through this point.
  bidders = f32x4.pmax(bidders, f32x4.splat(1));
  v128.store(facts + BIDDERS * rowBytes, bidders);
  v128.store(facts + SUM * rowBytes, f32x4.add(f32x4.add(cost, surplus), f32x4.mul(bidders, rise)));
  v128.store(facts + RISE * rowBytes, rise);
  return attempt > 0;
}

/** As `chargeMembers`, for all groups. */
export function chargeLimited(facts: u32, bids: u32, start: u32, end: u32, inbox: u32): v128 {
  const row = rowBytes;
  const size = end - start;
  const zero = f32x4.splat(0);
  let largest = zero;
  for (let at = start, bid = bids; at < end; at++, bid += 16) {
    const most = v128.load32_splat(limits + 4 * at);
    const charge = charges + at * row;
    const target = inbox + load<u32>(members + 4 * at) * row;
    for (let group: u32 = 0; group < row; group += 16) {
      const excess = f32x4.sub(v128.load(bid + group * size), v128.load(facts + RISE * row + group));
      const next = f32x4.pmin(most, f32x4.pmax(excess, zero));
      const change = f32x4.sub(next, v128.load(charge + group));
      v128.store(charge + group, next);
      v128.store(target + group, f32x4.add(v128.load(target + group), change));
      largest = f32x4.pmax(largest, f32x4.abs(change));
    }
  }
  return largest;
}
