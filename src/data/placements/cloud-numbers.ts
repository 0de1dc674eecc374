// A cloud as programs write it: by its number from 0, which may stand wherever its name may.
import type { Cloud } from "../../model/dataset.js";
import { counted, shown } from "../reading/wording.js";
import { CloudNames } from "../tables/cloud-names.js";
import { plainWhole } from "../text/cell-values.js";

/** Makes an error with the reader's file and line. */
type Fail = (cause: string, cure?: string) => Error;

/** Solvers take a value this near a whole number for whole, and write it as it is. */
const SOLVER_TOLERANCE = 1e-5;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** NumPy prints the items of a list as np.int64(3). */
const NUMPY_SCALAR = /^np\.\w+\((.*)\)$/;
const OTHER_CLOUDS = "Check that it was made for these --clouds.";

/** NaN for any other text. */
export function numberIn(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const bare = NUMPY_SCALAR.exec(text)?.[1] ?? plainWhole(text);
  return DECIMAL.test(bare) ? Number(bare) : Number.NaN;
}

/** The whole number that a text stands for, such as 2.0, -0.0 or 0.9999999999. Otherwise NaN. */
export function wholeIn(text: string): number {
  const value = numberIn(text);
  return Math.abs(value - Math.round(value)) <= SOLVER_TOLERANCE ? Math.round(value) + 0 : Number.NaN;
}

/** Reads the numbers of one file. Call `finish` before any of them is used. */
export class CloudNumbers {
  least = Number.POSITIVE_INFINITY;
  /** For the first number that is one too high. Only the rest of the file can tell whether it counts from 1. */
  private doubt?: Error;
  private doubted = 0;

  constructor(
    private readonly count: number,
    private readonly fail: Fail,
  ) {}

  /** A number in doubt gives a negative value of its own, which is no cloud. */
  read(text: string): number {
    const { count } = this;
    const cloud = wholeIn(text);
    if (cloud >= 0 && cloud < count) {
      this.least = Math.min(this.least, cloud);
      if (cloud === 0) this.settle(OTHER_CLOUDS);
      return cloud;
    }
    const cause = (): string =>
      `${shown(text)} is not a part: with ${counted(count, "cloud")}, they run from 0 to ${count - 1}.`;
    if (cloud === count && this.least > 0) {
      this.doubt ??= this.fail(cause());
      return -++this.doubted;
    }
    this.settle(OTHER_CLOUDS);
    const isFraction = Number.isNaN(cloud) && Number.isFinite(numberIn(text));
    throw this.fail(cause(), isFraction ? "Round it to a whole number." : cloud >= count ? OTHER_CLOUDS : undefined);
  }

  finish(): void {
    this.settle("No cloud here is 0, so the file seems to count from 1. Subtract 1 from each.");
  }

  /** Refuses the number in doubt, if there is one. */
  private settle(cure: string): void {
    if (this.doubt === undefined) return;
    this.doubt.message += ` ${cure}`;
    throw this.doubt;
  }
}

/** Finds a cloud by its name, or else by its number. Where some names are numbers, only names count. */
export class CloudsByNameOrNumber extends CloudNames {
  readonly numbers: CloudNumbers;
  private readonly areNamedByNumbers: boolean;

  constructor(clouds: readonly Cloud[], fail: Fail) {
    super(clouds, fail);
    this.numbers = new CloudNumbers(clouds.length, fail);
    this.areNamedByNumbers = clouds.some(({ name }) => /^\d+$/.test(name));
  }

  override one(text: string): number {
    if (this.find(text) !== undefined || Number.isNaN(numberIn(text))) return super.one(text);
    if (!this.areNamedByNumbers) return this.numbers.read(text);
    return super.one(Number.isNaN(wholeIn(text)) ? text : String(wholeIn(text)));
  }
}
