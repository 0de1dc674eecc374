import { chargedBill } from "../../../model/costs/bill.js";
import { byStrategy, type Figure, type Measure, TOTAL_AXIS } from "./figure.js";

/** Redistribution is in every total: meeting a limit takes copying, which the paper's totals from scratch leave out. */
const measure: Measure = { name: "total-all-charged", read: (run) => chargedBill(run).normalized, bounded: true };

export const capacityFigure: Figure = {
  number: 22,
  title: "Total cost by capacity (not in the paper)",
  caption:
    "No cloud may hold more than this share of the masters, from nearly even to unlimited. Redistribution is charged to all. A strategy that ignores the limit is a level line, unless --repair makes it comply.",
  chart: "lines",
  x: { title: "Greatest share of the masters on one cloud", name: "limit" },
  y: TOTAL_AXIS,
  grid: byStrategy("maxMasters", measure),
};
