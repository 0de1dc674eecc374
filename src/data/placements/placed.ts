import type { Dataset } from "../../model/dataset.js";

/** All that a placement is read against. */
export type Placed = Pick<Dataset, "graph" | "ids" | "clouds" | "vertexOrder">;
