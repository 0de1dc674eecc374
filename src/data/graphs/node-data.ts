import type { UserIds } from "../../model/dataset.js";
import { IdTable, plainNumberId } from "../collections/id-table.js";
import { headingKey, LAT_NAMES, LON_NAMES } from "../tables/table-header.js";
import { cleaned } from "../text/row.js";

const FIELDS = {
  label: ["label"],
  name: ["name", "username", "screenname"],
  userId: ["userid", "uid", "id"],
  lat: LAT_NAMES,
  lon: LON_NAMES,
  // Not "size", which in a graph file is how large a node is drawn.
  storage: ["storage", "storagecost"],
  traffic: ["traffic", "trafficcost"],
};
export type NodeField = keyof typeof FIELDS;
const FIELD_OF = new Map(
  Object.entries(FIELDS).flatMap(([field, names]) => names.map((name) => [name, field as NodeField] as const)),
);

/** The names, homes and costs that a graph file gives its nodes. */
export class NodeData {
  /** Per field and user. */
  readonly values: Partial<Record<NodeField, (string | undefined)[]>> = {};
  /** What the file calls each field. */
  readonly headings: Partial<Record<NodeField, string>> = {};
  /** Whether the format's own ids only number the nodes, so that names go before them. */
  idsAreSerial = false;

  /** Attributes that mean nothing here are dropped. */
  set(user: number, attribute: string, value: string): void {
    const field = FIELD_OF.get(attribute) ?? FIELD_OF.get(headingKey(attribute));
    if (field === undefined || user < 0) return;
    this.headings[field] ??= attribute;
    this.values[field] ??= [];
    this.values[field][user] = cleaned(value);
  }

  /** The nodes' names, where they should stand for `ids`. With `known` users, whichever matches more of them wins. */
  namesAsIds(ids: IdTable, known?: UserIds): { field: NodeField; ids: IdTable } | undefined {
    const strangers = (table: IdTable): number => {
      let count = 0;
      for (let user = 0; known && user < table.size; user++) if (known.indexOf(table.at(user)) < 0) count++;
      return count;
    };
    let best: { field: NodeField; ids: IdTable } | undefined;
    let fewest: number | undefined;
    for (const field of ["label", "name", "userId"] as const) {
      const table = this.distinct(field, ids.size);
      if (table === undefined) continue;
      fewest ??= strangers(ids) + (this.idsAreSerial ? 0.5 : 0);
      const count = strangers(table);
      if (count < fewest) [best, fewest] = [{ field, ids: table }, count];
    }
    return best;
  }

  private distinct(field: NodeField, userCount: number): IdTable | undefined {
    const names = this.values[field];
    if (names === undefined) return undefined;
    const table = new IdTable();
    for (let user = 0; user < userCount; user++) {
      const name = names[user];
      if (!name || /\p{Cc}/u.test(name)) return undefined;
      const bytes = Buffer.from(field === "userId" ? plainNumberId(name) : name);
      if (table.find(bytes, 0, bytes.length) >= 0) return undefined;
      table.add(bytes, 0, bytes.length);
    }
    return table;
  }
}
