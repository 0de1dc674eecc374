import { createHash } from "node:crypto";
import { priceTableOf } from "../model/costs/tariff.js";
import type { Network } from "../model/dataset.js";
import type { SplitReads } from "../model/slaves/read-log.js";

const HEX_DIGITS = 32;

/** Arrays count by their bytes and anything else by its JSON. Lengths keep one part from running into the next. */
export function digestOf(...parts: unknown[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    const bytes = ArrayBuffer.isView(part)
      ? new Uint8Array(part.buffer, part.byteOffset, part.byteLength)
      : Buffer.from(JSON.stringify(part) ?? "");
    hash.update(`${bytes.length}:`).update(bytes);
  }
  return hash.digest("hex").slice(0, HEX_DIGITS);
}

/** Covers all that a record can depend on, and neither file names nor user ids. */
export function networkDigest({ graph, clouds, storageCost, trafficCost, preferences, latencies }: Network): string {
  const cloudFacts = clouds.map(({ name, price, maxMasters }) => [
    name,
    price,
    ...(maxMasters === undefined ? [] : [maxMasters]),
  ]);
  const tariff = Object.values(priceTableOf(clouds) ?? {});
  return digestOf(
    cloudFacts,
    graph.offsets,
    graph.neighbours,
    storageCost,
    trafficCost,
    preferences,
    latencies,
    ...tariff,
  );
}

export const logDigest = ({ planned, billed }: SplitReads): string =>
  digestOf(...Object.values(planned), ...Object.values(billed ?? {}));
