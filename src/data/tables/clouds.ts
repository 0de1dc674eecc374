import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { gapIn } from "../../model/costs/tariff.js";
import type { Cloud } from "../../model/dataset.js";
import { packageRoot } from "../../package-info.js";
import { Account } from "../reading/account.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown, shownList } from "../reading/wording.js";
import { readTextNow } from "../text/read-text.js";
import { cloudKey } from "./cloud-names.js";
import { warnOfCloudTies } from "./cloud-ties.js";
import { headingKey, LAT_NAMES, LON_NAMES } from "./table-header.js";
import { TableReader } from "./table-reader.js";
import { type PriceRow, pairColumns, withTariff } from "./tariff-columns.js";

export const DEFAULT_CLOUDS = "us10";
const SETS_FOLDER = join(packageRoot, "datasets/clouds");
/** A set's file only grows, at its end. Its first rows stay a set of their own, to repeat the results made with them. */
const FIRST_EDITION = "-v1";
const FIRST_EDITION_SIZES = new Map([
  ["aws", 32],
  ["gcp", 40],
  ["azure", 40],
]);
const COLUMNS = {
  name: [
    "name",
    "cloud",
    "cloudname",
    "region",
    "site",
    "datacenter",
    "datacentre",
    "id",
    "cloudid",
    "city",
    "location",
  ],
  lat: LAT_NAMES,
  lon: LON_NAMES,
  price: ["price", "priceweight", "pricefactor", "weight", "cost"],
  maxMasters: ["maxmasters"],
  storagePrice: ["storageprice"],
  transferPrice: ["transferprice"],
};
const LIKE_A_PRICE = /pric|cost|tariff|storage|transfer|egress|traffic|\p{Sc}|(\b|_)(rate|fee|usd|eur|[gt]i?b)(\b|_)/iu;
const LIKE_A_UNIT = /^(price|storage|transfer|billing)*(currency|units?|period)$/;

class CloudsReader extends TableReader<keyof typeof COLUMNS> {
  readonly clouds: Cloud[] = [];
  /** Empty without a tariff. */
  readonly priceRows: PriceRow[] = [];
  pairs: ReturnType<typeof pairColumns> = [];

  constructor(account: Account, options: ReadOptions) {
    super(account, options, COLUMNS, ["name"]);
  }

  protected override begin(sample: (column: number) => string[]): void {
    const { name, lat, lon, price, storagePrice, transferPrice } = this.columns;
    if (lat < 0 !== lon < 0) throw this.error('The header needs both "lat" and "lon", or neither.');
    this.pairs = pairColumns(this.headings, sample(name));
    for (const { column, to, unit } of this.pairs) {
      this.otherUses.set(column, `transfer:${to}`);
      this.unitTexts.set(column, unit);
    }
    const bare = this.pairs.find(({ unit }) => unit === "");
    if (
      bare &&
      transferPrice >= 0 &&
      this.conversions.ofHeading(this.headings[transferPrice], "transferPrice")("") !== 1
    )
      throw this.error(
        `The column ${shown(this.headings[bare.column])} lacks the unit that transfer_price has.`,
        "Add one.",
      );
    this.askAboutUnused(sample);
    const twice = this.pairs.find(
      ({ to }, at) => this.pairs.findIndex((one) => cloudKey(one.to) === cloudKey(to)) < at,
    );
    if (twice) throw this.error(`Two columns give the price of transfer to ${shown(twice.to)}.`, "Keep one.");
    if (storagePrice < 0 && transferPrice < 0 && this.pairs.length === 0) return;
    if (price >= 0) {
      throw this.error(
        `The file has a tariff, and also the column ${shown(this.headings[price])}, which multiplies all costs.`,
        "Remove that column, or else storage_price and the transfer prices.",
      );
    }
    if (storagePrice < 0) throw this.error("The file has transfer prices, but no storage_price.", "Add that column.");
  }

  /** Left out, such a column would give a bill at other prices than the file's. */
  private askAboutUnused(sample: (column: number) => string[]): void {
    const { headings, columns, pairs } = this;
    const hasPrices =
      columns.price >= 0 || (columns.storagePrice >= 0 && (columns.transferPrice >= 0 || pairs.length > 0));
    const unread = hasPrices ? -1 : this.lookalike(LIKE_A_PRICE, sample);
    if (unread >= 0)
      throw this.error(
        `The column ${shown(headings[unread])} looks like a price, but is not named as one.`,
        'Head a tariff "storage_price" and "transfer_price", with any unit in brackets, or a factor "price". Or remove it.',
      );
    for (const [column, heading] of headings.entries()) {
      const values = [...new Set(sample(column))].filter((value) => value && value !== heading);
      // One currency for all rows changes no number.
      if (LIKE_A_UNIT.test(headingKey(heading)) && values.length > (/currency/i.test(heading) ? 1 : 0))
        throw this.error(
          `The column ${shown(heading)} may give the prices' unit, as ${shownList(values)}.`,
          'Remove it, and name one unit in each heading, as in "storage_price (USD/GB-month)".',
        );
    }
  }

  private readPrices(): void {
    const { storagePrice, transferPrice } = this.columns;
    const optional = (column: number): number | undefined =>
      this.isMissing(column) || /^[-–—]$/.test(this.row.text(column))
        ? undefined
        : this.amount(column, "transfer price");
    const pairs = this.pairs.flatMap(({ column, to }) => {
      const price = optional(column);
      return price === undefined ? [] : [[cloudKey(to), price] as const];
    });
    const storage = this.amount(storagePrice, "storage price", undefined, "A tariff needs one for every cloud.");
    this.priceRows.push({ line: this.line, storage, usual: optional(transferPrice), pairs: new Map(pairs) });
  }

  protected readRow(): undefined {
    const { row, columns, clouds } = this;
    const name = row.text(columns.name);
    if (name === "") throw this.error("The cloud's name is missing.");
    if (/[|\p{Cc}]/u.test(name)) throw this.error(`The name ${shown(name)} has a "|" or a control character.`);
    if (clouds.some((cloud) => cloudKey(cloud.name) === cloudKey(name))) {
      throw this.error(`The cloud ${shown(name)} is listed twice.`);
    }
    requireWithinLimit("clouds", clouds.length + 1, { file: this.file, line: this.line });
    const price = columns.price < 0 ? 1 : this.amount(columns.price, "price");
    if (columns.storagePrice >= 0) this.readPrices();
    if (row.isEmpty(columns.lat) && row.isEmpty(columns.lon)) clouds.push({ name, price, ...this.limit() });
    else
      clouds.push({
        name,
        lat: this.degrees(columns.lat, "latitude"),
        lon: this.degrees(columns.lon, "longitude"),
        price,
        ...this.limit(),
      });
  }

  /** An empty cell is no limit. */
  private limit(): Pick<Cloud, "maxMasters"> {
    if (this.isMissing(this.columns.maxMasters)) return {};
    const maxMasters = this.amount(this.columns.maxMasters, "max_masters");
    if (Number.isInteger(maxMasters)) return { maxMasters };
    throw this.error(
      `max_masters is ${maxMasters}, and must be a whole number of masters. For a share, use --max-masters.`,
    );
  }
}

export function readCloudsFile(file: string, options: ReadOptions): Cloud[] {
  const reader = new CloudsReader(new Account(file, "clouds", options), options);
  readTextNow(file, options, reader);
  if (!file.startsWith(SETS_FOLDER)) reader.account.close();
  if (reader.clouds.length === 0) throw new InputError("The file lists no clouds.", { file });
  const { priceRows, pairs } = reader;
  const clouds = reader.conversions.billed(reader.clouds);
  const named = pairs.map(({ to }) => to);
  return priceRows.length > 0 ? withTariff(clouds, priceRows, named, file) : clouds;
}

export function cloudSetNames(): string[] {
  const files = readdirSync(SETS_FOLDER).filter((file) => file.endsWith(".csv"));
  const firstEditions = [...FIRST_EDITION_SIZES.keys()].map((name) => name + FIRST_EDITION);
  return [...files.map((file) => file.slice(0, -".csv".length)), ...firstEditions].sort();
}

/** Such as `aws-v1+us10` for `aws+us10`. Absent where the source names no set that has grown. */
export function firstEditionOf(source: string = DEFAULT_CLOUDS): string | undefined {
  const names = source.split("+");
  if (!names.some((name) => FIRST_EDITION_SIZES.has(name))) return undefined;
  return names.map((name) => (FIRST_EDITION_SIZES.has(name) ? name + FIRST_EDITION : name)).join("+");
}

function readSet(name: string): Cloud[] {
  const whole = name.endsWith(FIRST_EDITION) ? name.slice(0, -FIRST_EDITION.length) : name;
  const clouds = readCloudsFile(join(SETS_FOLDER, `${whole}.csv`), {});
  if (whole !== name) return clouds.slice(0, FIRST_EDITION_SIZES.get(whole));
  const year = Number(name.split("-").at(-1));
  return clouds.map((cloud) => (cloud.tariff ? { ...cloud, tariff: { ...cloud.tariff, year } } : cloud));
}

/** A set, or those of its clouds that follow a colon, in their order. */
function readNarrowedSet(source: string): Cloud[] {
  const [set, ...rest] = source.split(":");
  const clouds = readSet(set);
  if (rest.length === 0) return clouds;
  return rest
    .join(":")
    .split(",")
    .map((name) => {
      const cloud = clouds.find((one) => cloudKey(one.name) === cloudKey(name));
      if (cloud) return cloud;
      const cure = `It has ${clouds.map((one) => one.name).join(", ")}.`;
      throw new InputError(`The set ${set} has no cloud ${shown(name)}.`, { cure });
    });
}

/** Reads a built-in set such as `us10` or `aws:us-east-1,eu-west-1`, several joined as `aws+gcp`, or a file. */
export function readClouds(source: string = DEFAULT_CLOUDS, options: ReadOptions = {}): Cloud[] {
  const sets = cloudSetNames();
  const wanted = source.split("+");
  if (wanted.every((name) => sets.includes(name.split(":")[0]))) {
    // Partition files name clouds by number, so later regions follow the first editions of all the sets.
    const all = [...(firstEditionOf(source)?.split("+") ?? []), ...wanted].flatMap(readNarrowedSet);
    const clouds = [...new Map(all.map((cloud) => [cloud.name, cloud])).values()];
    const gap = gapIn(clouds);
    if (gap === undefined) return clouds;
    throw new InputError(`${source} has no price for ${gap.to ? `what ${gap.from} sends to ${gap.to}` : gap.from}.`, {
      cure: "Take one provider's prices, or write a clouds.csv with all of them.",
    });
  }
  if (existsSync(source)) return readCloudsFile(source, options);
  throw new InputError(`There is no cloud set or file ${JSON.stringify(source)}.`, {
    cure: `The built-in sets are ${sets.join(", ")}.`,
  });
}

/** Reads clouds that users will rank by distance, and warns where that cannot tell them apart. */
export function loadClouds(source: string = DEFAULT_CLOUDS, options: ReadOptions = {}): Cloud[] {
  const clouds = readClouds(source, options);
  warnOfCloudTies(clouds, options);
  return clouds;
}

export function requireCoordinates(clouds: readonly Cloud[], file?: string): void {
  const unplaced = clouds.find((cloud) => cloud.lat === undefined);
  if (unplaced === undefined) return;
  throw new InputError(
    `The cloud ${shown(unplaced.name)} has no lat and lon, so users cannot prefer clouds by distance.`,
    {
      file,
      cure: "Give every cloud coordinates, or give users preferences or latencies.",
    },
  );
}
