import type { Homes } from "../../model/dataset.js";
import { distanceKm } from "../../model/geography.js";
import { cos } from "../../model/numbers/portable-math.js";
import type { CheckIns } from "./read-checkins.js";

const CELL_KM = 25;
const CELL_DEGREES = CELL_KM / distanceKm(0, 0, 1, 0);
/** More than there are cells around the equator. */
const CELLS_PER_ROW = 2048;
/** Sums of whole millionths are exact, so the order of the check-ins does not matter. */
const STEPS_PER_DEGREE = 1e6;

/** Rows are 25 km high, and each is cut into cells that are 25 km wide at its middle. */
function cellOf(lat: number, lon: number): number {
  const row = Math.floor((lat + 90) / CELL_DEGREES);
  const middle = Math.min(90, (row + 0.5) * CELL_DEGREES - 90);
  return row * CELLS_PER_ROW + Math.floor(((lon + 180) * cos((middle * Math.PI) / 180)) / CELL_DEGREES);
}

/** The check-ins of user u are `order[starts[u]]` up to but not including `order[starts[u + 1]]`. */
export interface CheckInsByUser {
  readonly starts: Int32Array;
  readonly order: Int32Array;
}

export function groupByUser({ ids, users }: CheckIns): CheckInsByUser {
  const starts = new Int32Array(ids.size + 1);
  for (const user of users) starts[user + 1]++;
  for (let user = 0; user < ids.size; user++) starts[user + 1] += starts[user];
  const next = starts.slice();
  const order = new Int32Array(users.length);
  for (let entry = 0; entry < users.length; entry++) order[next[users[entry]]++] = entry;
  return { starts, order };
}

/** A home is the mean of a user's check-ins in her busiest cell. Ties go to the cell furthest south, then west. */
export function busiestCellHomes({ ids, lat, lon }: CheckIns, { starts, order }: CheckInsByUser): Homes {
  const homes = { lat: new Float64Array(ids.size), lon: new Float64Array(ids.size) };
  const cells = order.map((entry) => cellOf(lat[entry], lon[entry]));
  const visits = new Int32Array(cellOf(90, 180) + CELLS_PER_ROW);
  for (let user = 0; user < ids.size; user++) {
    let busiest = cells[starts[user]];
    for (let at = starts[user]; at < starts[user + 1]; at++) {
      const lead = ++visits[cells[at]] - visits[busiest];
      if (lead > 0 || (lead === 0 && cells[at] < busiest)) busiest = cells[at];
    }
    const count = visits[busiest];
    let [latSum, lonSum] = [0, 0];
    for (let at = starts[user]; at < starts[user + 1]; at++) {
      visits[cells[at]] = 0;
      if (cells[at] !== busiest) continue;
      latSum += Math.round(lat[order[at]] * STEPS_PER_DEGREE);
      lonSum += Math.round(lon[order[at]] * STEPS_PER_DEGREE);
    }
    homes.lat[user] = Math.round(latSum / count) / STEPS_PER_DEGREE + 0;
    homes.lon[user] = Math.round(lonSum / count) / STEPS_PER_DEGREE + 0;
  }
  return homes;
}
