// Tells files that are not text by their first bytes.
import { isUtf8 } from "node:buffer";

const AS_CSV = "Save it as CSV.";
/** How each starts, in hex, what it is, and the cure where it reaches a reader of text. */
const KINDS = {
  gzip: [/^1f8b/, "compressed with gzip twice", "Unpack it with `gunzip`."],
  zip: [/^504b(0304|0506)/, "a zip archive or a workbook", "Unpack it, or save it as CSV."],
  bzip2: [/^425a683[1-9](314159|177245)/, "compressed with bzip2", "Unpack it with `bunzip2`."],
  tar: [/^.{514}7573746172(00|20)/, "a tar archive", "Unpack it with `tar xf`."],
  xz: [/^fd377a58/, "compressed with xz", "Unpack it with `xz -dk`."],
  zstd: [/^28b52ffd/, "compressed with zstd", "Unpack it with `zstd -d`."],
  lz4: [/^04224d18/, "compressed with LZ4", "Unpack it with `lz4 -d`."],
  sevenZip: [/^377abcaf/, "a 7-Zip archive", "Unpack it with `7z x`."],
  rar: [/^526172211a07/, "a RAR archive", "Unpack it with `unrar x`."],
  xls: [/^d0cf11e0/, "a spreadsheet's own format", "Save it as CSV or .xlsx."],
  parquet: [/^50415231(15|(..)*00)/, "a Parquet table", "Unpack it, or save it as CSV."],
  arrow: [/^4152524f573100/, "an Arrow or Feather table", AS_CSV],
  orc: [/^4f5243(..)*00/, "an ORC table", "Save it as Parquet or CSV."],
  avro: [/^4f626a01/, "an Avro table", "Save it as Parquet or CSV."],
  sqlite: [/^53514c69746520666f726d6174203300/, "an SQLite database", "Export the table with `sqlite3 -csv -header`."],
  numpy: [/^934e554d5059/, "a NumPy array", "Unpack it, or save it as CSV."],
  pickle: [/^800[2-5]/, "a Python pickle", "Save it as CSV or GraphML."],
  hdf5: [/^89484446/, "an HDF5 file", AS_CSV],
  matlab: [/^4d41544c414220.{6}204d4154/, "a MATLAB file", "Save it in Matrix Market's format."],
  r: [/^(52445833|52445832|580a000000)/, "R's own format", "Save it with write.csv."],
  pdf: [/^255044462d/, "a PDF document", "Name the data file itself."],
} as const;

export function binaryKind(head: Buffer): keyof typeof KINDS | undefined {
  const start = head.toString("hex", 0, 264);
  const kind = (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((name) => KINDS[name][0].test(start));
  return kind === "tar" && isUtf8(head.subarray(0, 512)) && !head.subarray(0, 512).includes(0) ? undefined : kind;
}

export function describeBinary(head: Buffer): { readonly what: string; readonly cure: string } | undefined {
  const kind = binaryKind(head);
  return kind && { what: KINDS[kind][1], cure: KINDS[kind][2] };
}
