import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { explainFileError } from "../output/file-errors.js";
import { formatCount } from "../reading/wording.js";

export interface FileRecord {
  readonly bytes: number;
  readonly algorithm: "md5" | "sha256";
  readonly checksum: string;
}

/** As other projects record them. None was checked against SNAP itself, so a mismatch is a warning and no error. */
export const SNAP_RECORDS: Readonly<Record<string, FileRecord>> = {
  "loc-gowalla_edges.txt.gz": { bytes: 6_351_523, algorithm: "md5", checksum: "68bce8dc51609fe32bbd95e668aaf65e" },
  "loc-gowalla_totalCheckins.txt.gz": {
    bytes: 105_470_044,
    algorithm: "md5",
    checksum: "8ebd5ed2dd376d8982987c49429cb9f9",
  },
  "loc-brightkite_edges.txt.gz": {
    bytes: 1_364_607,
    algorithm: "sha256",
    checksum: "0714a1ff54225f49fae8bd228d807e6a2a7ee27b8ff3c60989cfd9d20089a229",
  },
  "loc-brightkite_totalCheckins.txt.gz": {
    bytes: 59_986_698,
    algorithm: "sha256",
    checksum: "7e35e86b74b5bc80043b7506984b054f16d2553a18e10a5f3ae121cdb0bd8361",
  },
};

/** Warns if a file is not the one recorded. Returns its checksum, which names its content either way. */
export async function checkFile(path: string, record: FileRecord, warn?: (message: string) => void): Promise<string> {
  const hash = createHash(record.algorithm);
  let bytes = 0;
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
      hash.update(chunk);
      bytes += chunk.length;
    }
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
  const checksum = hash.digest("hex");
  if (bytes === record.bytes && checksum === record.checksum) return checksum;
  const difference =
    bytes === record.bytes
      ? `its ${record.algorithm} is ${checksum}, not ${record.checksum}`
      : `it has ${formatCount(bytes)} bytes, not ${formatCount(record.bytes)}`;
  warn?.(
    `${path} differs from the file recorded for SNAP: ${difference}. It is used, but results may not compare with other people's. To download it again, pass --refresh.`,
  );
  return checksum;
}
