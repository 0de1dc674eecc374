// The entry of the process that prints one Parquet file as text.
import { pipeline } from "node:stream/promises";
import { InputError } from "../../errors.js";
import { fileBlob } from "../archives/blob.js";
import { parquetTable } from "./parquet.js";
import { type ParquetJob, REFUSED } from "./parquet-process.js";
import { textOf } from "./typed-table.js";

const { path, size, order }: ParquetJob = JSON.parse(process.argv[2]);
try {
  await pipeline(textOf(await parquetTable(path, fileBlob(path, size)), order), process.stdout);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(error.message);
  process.exitCode = REFUSED;
}
