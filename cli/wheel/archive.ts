/** Packs files in the wheel format. The same files give the same bytes, on any machine and on any day. */
import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import type { Files } from "./bundle.ts";

/** The earliest day that a zip file can tell. It is stored as local time, and so is made in local time. */
const EPOCH = new Date(1980, 0, 1, 12);
const UNIX = 3;
const READABLE_FILE = 0o100644 * 2 ** 16;

/** `info` is the name of the `.dist-info` folder, which goes last. */
export function packWheel(files: Files, info: string): Uint8Array {
  const rank = (path: string): string => `${Number(path.startsWith(info))}${path}`;
  const entries = Object.entries(files)
    .map(([path, content]) => [path, Buffer.from(content)] as const)
    .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  const rows = entries.map(
    ([path, bytes]) => `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`,
  );
  entries.push([`${info}/RECORD`, Buffer.from(`${rows.join("")}${info}/RECORD,,\n`)]);
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: EPOCH, os: UNIX, attrs: READABLE_FILE });
}
