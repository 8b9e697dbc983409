/** Reads the Python names in a Sphinx `objects.inv`. */
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { InputError } from "../disk.ts";
import type { Target } from "./python-docs.ts";

export type Inventory = ReadonlyMap<string, Target>;

const HEADER = /^# Sphinx inventory version 2\r?\n(?:#.*\r?\n){3}/;
/** name, domain:role, priority, address, title. */
const ENTRY = /^(\S+) py:(\S+) -?\d+ (\S*) /gm;
/** The largest public inventories unpack to a few megabytes. */
const MOST_BYTES = 256 * 1024 * 1024;

/** `base` is the address of the documentation that it belongs to. */
export function readInventory(path: string, base: string): Inventory {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: this inventory cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  const header = HEADER.exec(bytes.toString("latin1", 0, 4096));
  if (!header) throw new InputError(`${path}:1: this is not a Sphinx inventory of version 2`);
  let text: string;
  try {
    text = inflateSync(bytes.subarray(header[0].length), { maxOutputLength: MOST_BYTES }).toString();
  } catch (error) {
    throw new InputError(`${path}:5: this inventory is damaged (${(error as Error).message}); download it again`);
  }
  const entries = [...text.matchAll(ENTRY)].map(([, name, role, address]): [string, Target] => [
    name,
    // Joined as text, so that no entry can lead away from the base.
    { url: base.replace(/\/?$/, "/") + address.replace(/\$$/, () => name), isFunction: /function|method/.test(role) },
  ]);
  return new Map(entries);
}
