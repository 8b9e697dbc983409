/** Reads the packed stubs module by module from a file. In the bundle of `typeproof check` it stands in for their table. */
import { openSync, readSync } from "node:fs";

type Places = ReadonlyMap<string, readonly [start: number, end: number]>;

export function openStubFile(path: string, places: Places): Pick<ReadonlyMap<string, string>, "get" | "has" | "keys"> {
  let descriptor: number | undefined;

  function get(name: string): string | undefined {
    const place = places.get(name);
    if (!place) return undefined;
    const bytes = Buffer.allocUnsafe(place[1] - place[0]);
    readSync((descriptor ??= openSync(path, "r")), bytes, 0, bytes.length, place[0]);
    return bytes.toString();
  }

  return { get, has: (name) => places.has(name), keys: () => places.keys() };
}
