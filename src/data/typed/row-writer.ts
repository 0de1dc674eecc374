// Values with types become lines of tab-separated text, so that one set of readers and checks serves every source.

const PIECE_BYTES = 1 << 20;
const [TAB, LINE_FEED, ZERO] = [9, 10, 48];
const LONGEST_INTEGER = 10;

export interface Column {
  readonly values: ArrayLike<unknown>;
  /** Whether its numbers have single precision. */
  readonly isSingle?: boolean;
}

/** A whole number past a float's precision gets the form that the readers refuse as an id. */
function numberText(value: number, isSingle?: boolean): string {
  if (Number.isNaN(value)) return "";
  if (!isSingle) return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential().toUpperCase() : String(value);
  if (Math.abs(value) > 2 ** 24) return value.toExponential(6).toUpperCase();
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value) ?? 9;
  return String(Number(value.toPrecision(digits)));
}

function plainText(value: unknown, isSingle?: boolean): string {
  if (typeof value === "number") return numberText(value, isSingle);
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  const items = Object.values(value).map((item) => plainText(item));
  return Array.isArray(value) || ArrayBuffer.isView(value)
    ? items.join("|") + (items.length === 1 ? "|" : "")
    : `{${items.join(", ")}}`;
}

/** A row stays one line, so that lines count rows. */
function cellText(value: unknown, isSingle?: boolean): string {
  const text = plainText(value, isSingle).replace(/[\t\r\n\0]/g, (mark) =>
    String.fromCharCode(0x2400 + mark.charCodeAt(0)),
  );
  return /^\s*["#%/]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const headerOf = (names: readonly string[]): Buffer =>
  Buffer.from(`${names.map((name) => cellText(name)).join("\t")}\n`);

export class RowWriter {
  private piece = Buffer.allocUnsafe(PIECE_BYTES);
  private length = 0;

  constructor(private readonly write: (bytes: Buffer) => void) {}

  row(values: readonly unknown[]): void {
    this.text(`${values.map((value) => cellText(value)).join("\t")}\n`);
  }

  rows(columns: readonly Column[], count: number): void {
    for (let row = 0; row < count; row++) {
      for (let at = 0; at < columns.length; at++) {
        const { values, isSingle } = columns[at];
        const value = values[row];
        const number = typeof value === "bigint" ? Number(value) : value;
        if (typeof number === "number" && number >= 0 && number === (number | 0) && !isSingle) this.integer(number);
        else this.text(cellText(value, isSingle));
        this.piece[this.length++] = at + 1 < columns.length ? TAB : LINE_FEED;
      }
    }
  }

  flush(): void {
    const [full, { length }] = [this.piece, this];
    if (length === 0) return;
    [this.piece, this.length] = [Buffer.allocUnsafe(PIECE_BYTES), 0];
    this.write(full.subarray(0, length));
  }

  /** Leaves room for a delimiter too. */
  private reserve(bytes: number): void {
    if (this.length + bytes < this.piece.length) return;
    this.flush();
    if (bytes >= this.piece.length) this.piece = Buffer.allocUnsafe(bytes + 1);
  }

  private text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.piece.write(text, this.length);
  }

  private integer(value: number): void {
    this.reserve(LONGEST_INTEGER);
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) this.length++;
    let at = this.length++;
    let rest = value;
    do {
      this.piece[at--] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
  }
}
