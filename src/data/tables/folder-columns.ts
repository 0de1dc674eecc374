// The columns that a table takes from the folders of its parts, such as `month=2024-03`, where its files lack them.

import type { Account } from "../reading/account.js";
import type { Row } from "../text/row.js";
import { SplitTime, timeColumnOf } from "./split-time.js";
import { locateColumns, type WantedColumns } from "./table-header.js";

export class FolderColumns {
  readonly names: readonly string[];
  private part?: string;
  private cells: Buffer[] = [];

  constructor(
    private readonly account: Account,
    headings: readonly string[],
    wanted: WantedColumns<string>,
    sample: (column: number) => string[],
  ) {
    const keys = [...account.partitionKeys.keys()];
    const [own, all] = [headings, [...headings, ...keys]].map((names) => locateColumns(names, wanted));
    const lacking = Object.keys(own).filter((role) => own[role] < 0);
    const time = timeColumnOf(own) < 0 ? timeColumnOf(all) : timeColumnOf(own);
    const { uses } = new SplitTime([...headings, ...keys], time, (column) =>
      column < headings.length ? sample(column) : this.valuesOf(keys[column - headings.length]),
    );
    const needed = [...lacking.map((role) => all[role]), ...uses.map(([column]) => column)];
    this.names = keys.filter((_, at) => needed.includes(headings.length + at));
  }

  valuesOf(name: string): string[] {
    return [...this.account.partitions.values()].map((partition) => partition.get(name) ?? "");
  }

  /** Adds them to the row on this line, from the cell `first` on. */
  addTo(row: Row, first: number, line: number): void {
    const { file } = this.account.placeOf(line);
    if (file !== this.part) {
      // A part may be packed, and is then known by the file within it.
      const { partitions } = this.account;
      const partition = partitions.get(file) ?? [...partitions].find(([part]) => file.startsWith(part))?.[1];
      [this.part, this.cells] = [file, this.names.map((name) => Buffer.from(partition?.get(name) ?? ""))];
    }
    row.extend(first, this.cells);
  }
}
