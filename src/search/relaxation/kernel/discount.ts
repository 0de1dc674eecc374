// Where a user's replicas fall short of the minimum, one discount on all her costs rises until they reach it.
import { cloudCount, isLimited, limits, minReplicas, rowBytes } from "./layout";
import { BIDDERS, RISE, SUM, settle } from "./level";
import { settleLimited } from "./limited";

const MAX_NEWTON_STEPS = 12;

export function needsPadding(facts: u32, levels: u32, step: f32): bool {
  let replicas: f32 = 0;
  for (let at: u32 = 0; at < 4 * cloudCount; at += 4) {
    const level = load<f32>(levels + at) + load<f32>(facts + RISE * rowBytes + at);
    if (level > step) return true;
    replicas += level;
  }
  return replicas < f32(minReplicas) * step;
}

/** With the bidders fixed, each level rises in a line with the discount, until the replica is whole or free. */
function discountForTheseBidders(facts: u32, costs: u32, levels: u32, step: f32): f32 {
  let discount: f32 = 0;
  while (true) {
    let missing = f32(minReplicas) * step;
    let slope: f32 = 0;
    let nextBend = f32.MAX_VALUE;
    for (let at: u32 = 0; at < 4 * cloudCount; at += 4) {
      const cost = load<f32>(costs + at);
      const level = load<f32>(levels + at);
      const bidders = load<f32>(facts + BIDDERS * rowBytes + at);
      const sum = load<f32>(facts + SUM * rowBytes + at);
      const surplus = (step - level) * bidders - sum;
      const bend = surplus < 0 ? cost + surplus : cost;
      if (bend <= discount) {
        missing -= step;
        continue;
      }
      missing -= level + (sum - cost + discount) / bidders;
      slope += 1 / bidders;
      if (bend < nextBend) nextBend = bend;
    }
    if (!(missing > 0 && slope > 0)) return discount;
    if (discount + missing / slope <= nextBend) return discount + missing / slope;
    discount = nextBend;
  }
}

/** Leaves the rises as they are under the discount that it returns. */
function findDiscount(facts: u32, bids: u32, bidBytes: u32, costs: u32, levels: u32, step: f32, start: u32): f32 {
  let discount: f32 = 0;
  for (let attempt = 0, changed = true; changed && attempt < MAX_NEWTON_STEPS; attempt++) {
    const next = discountForTheseBidders(facts, costs, levels, step);
    if (next === discount) break;
    discount = next;
    changed = false;
    for (let group: u32 = 0, own = bids; group < rowBytes; group += 16, own += bidBytes) {
      const cost = f32x4.pmax(f32x4.splat(0), f32x4.sub(v128.load(costs + group), f32x4.splat(discount)));
      const end = own + bidBytes;
      if (
        isLimited
          ? settleLimited(facts + group, own, end, start, cost)
          : settle(facts + group, rowBytes, own, end, cost)
      )
        changed = true;
    }
  }
  return discount;
}

/** Raises her levels under the discount, and caps the rises at whole replicas. Returns her part of the dual value. */
export function pad(facts: u32, bids: u32, bidBytes: u32, costs: u32, levels: u32, step: f32, start: u32): f32 {
  const discount = findDiscount(facts, bids, bidBytes, costs, levels, step, start);
  let value = f32(minReplicas) * discount;
  for (let at: u32 = 0; at < 4 * cloudCount; at += 4) {
    const level = load<f32>(levels + at);
    const cost = load<f32>(costs + at);
    const rise = load<f32>(facts + RISE * rowBytes + at);
    store<f32>(levels + at, level + rise);
    const whole = step - level;
    if (discount < cost && rise <= whole) continue;
    store<f32>(facts + RISE * rowBytes + at, whole);
    let charged: f32 = 0;
    let limit = limits + 4 * start;
    for (let bid = bids + (at >> 4) * bidBytes + (at & 15), end = bid + bidBytes; bid < end; bid += 16, limit += 4) {
      const charge = max<f32>(load<f32>(bid) - whole, 0);
      charged += isLimited ? min<f32>(charge, load<f32>(limit)) : charge;
    }
    value += min<f32>(cost - charged - discount, 0);
  }
  return value;
}
