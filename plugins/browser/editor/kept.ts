/** Keeps an example's edits in session storage, so that Back and reloading find them for as long as the tab lives. */
import { storagePrefix } from "../editing.ts";
import type { Program } from "../example-data.ts";
import { checksumOf } from "../playground/link.ts";

export interface Kept {
  readonly python?: string;
  /** The text of each edited block, by its region as JSON. */
  readonly texts: Readonly<Partial<Record<string, string>>>;
}

/** A changed example gets another key, so old edits are never put into new code. `copy` counts its like on the page. */
export function keyOf(program: Program, copy: number): string {
  return `${storagePrefix()}${checksumOf(JSON.stringify(program))} ${copy}`;
}

export function readKept(key: string): Kept | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(key) ?? "null") as Kept | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(key: string, kept: Kept): void {
  try {
    if (Object.keys(kept.texts).length > 0) sessionStorage.setItem(key, JSON.stringify(kept));
    else sessionStorage.removeItem(key);
  } catch {
    // Storage may be full or closed; the edits then last as long as the page.
  }
}
