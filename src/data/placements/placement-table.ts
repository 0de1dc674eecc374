import { InputError } from "../../errors.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { neededClouds } from "../../model/slaves/replicas.js";
import { requireSoundId } from "../collections/id-table.js";
import type { Account } from "../reading/account.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted, shown } from "../reading/wording.js";
import { headingKey, ID_NAMES } from "../tables/table-header.js";
import { TableReader } from "../tables/table-reader.js";
import { plainWhole } from "../text/cell-values.js";
import { CloudsByNameOrNumber } from "./cloud-numbers.js";
import type { Placed } from "./placed.js";

const COLUMNS = {
  id: ID_NAMES,
  master: [
    "master",
    "mastercloud",
    "primary",
    "cloud",
    "masterregion",
    "primaryregion",
    "homeregion",
    "region",
    "part",
    "partition",
    "datacenter",
    "datacentre",
    "dc",
    "site",
    "zone",
    "shard",
    "cluster",
  ],
  slaves: ["slaves", "slave", "slaveclouds", "secondaries", "replicas"],
};

/** Whether a word is a heading of the masters' column. R calls a lone column x. */
export const namesMasters = (word: string): boolean =>
  /^"?[a-z_]+"?$/i.test(word.trim()) && [...COLUMNS.master, "masters", "x"].includes(headingKey(word));

export class PlacementReader extends TableReader<keyof typeof COLUMNS> {
  held?: Uint8Array;
  private readonly cloudNames: CloudsByNameOrNumber;
  /** Per user, the line that places her. */
  private readonly lines: Int32Array;
  private hasSlaves = false;
  /** For the first unknown user. Only the rest of the file can tell whether it would do without her. */
  private stranger?: Error;

  constructor(
    account: Account,
    options: ReadOptions,
    private readonly dataset: Placed,
    private readonly masters: Uint8Array,
  ) {
    super(account, options, COLUMNS, ["id", "master"], { flag: "--placement-columns", option: "placementColumns" });
    this.cloudNames = new CloudsByNameOrNumber(dataset.clouds, (cause, cure) => this.error(cause, cure));
    this.lines = new Int32Array(masters.length);
  }

  protected override begin(): void {
    if (this.columns.slaves >= 0) this.held = sharedArray(Uint8Array, this.masters.length * this.dataset.clouds.length);
  }

  protected override isData(cell: string): boolean {
    return super.isData(cell) || this.cloudNames.find(cell) !== undefined;
  }

  protected readRow(): string | undefined {
    const { row, columns, options, held, lines } = this;
    const id = row.text(columns.id);
    const asWritten = this.dataset.ids.indexOf(id);
    const user = asWritten < 0 ? this.dataset.ids.indexOf(plainWhole(id)) : asWritten;
    if (user < 0 || lines[user] > 0) {
      if (user < 0 ? options.skipUnknownUsers : options.skipDuplicates) return "of unknown or repeated users";
      if (user >= 0)
        throw this.error(
          `The user ${shown(id)} is listed twice, first on line ${lines[user]}.`,
          "Remove one row, or pass --skip-duplicates.",
        );
      requireSoundId(id, { file: this.file, line: this.line }, options.idsAsWritten);
      const isFromOne = plainWhole(id) === String(lines.length) && lines[this.dataset.ids.indexOf("0")] === 0;
      this.stranger ??= this.error(
        `The user ${shown(id)} is not in the dataset.${isFromOne ? " The file seems to count users from 1." : ""}`,
        "Check that --dataset is the one that was placed.",
      );
      return "of unknown users";
    }
    const isMissing = (column: number): boolean =>
      row.isNull(column) && this.cloudNames.find(row.text(column)) === undefined;
    if (isMissing(columns.master)) throw this.error("The master cloud is missing.");
    lines[user] = this.line;
    this.masters[user] = this.cloudNames.one(row.text(columns.master));
    if (held === undefined) return undefined;
    const start = user * this.dataset.clouds.length;
    held[start + this.masters[user]] = 1;
    if (isMissing(columns.slaves)) return undefined;
    this.hasSlaves = true;
    for (const cloud of this.cloudNames.list(row.text(columns.slaves))) held[start + cloud] = 1;
    return undefined;
  }

  protected override finish(): void {
    const { file, lines, dataset, held } = this;
    const { numbers } = this.cloudNames;
    numbers.finish();
    const first = lines.indexOf(0);
    if (this.stranger && first < 0) this.stranger.message += " To drop such rows, pass --skip-unknown-users.";
    if (this.stranger) throw this.stranger;
    if (first >= 0) {
      const count = counted(lines.filter((line) => line === 0).length, "user");
      const cause = `The file ends without a master for ${count}, such as ${shown(dataset.ids.at(first))}.`;
      throw new InputError(cause, {
        file,
        line: Math.max(1, this.line - 1),
        cure: "It may be truncated, or for another --dataset.",
      });
    }
    if (numbers.least > 0 && numbers.least < Number.POSITIVE_INFINITY)
      this.account.notes.add("counted clouds from 0, though no row has that number");
    // A column that was left blank throughout, though friends are apart, means "work them out".
    if (held === undefined || this.hasSlaves) return;
    const needed = neededClouds(dataset.graph, dataset.clouds.length, this.masters);
    if (Buffer.compare(needed, held) !== 0) this.held = undefined;
  }
}
