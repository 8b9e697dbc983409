/** Watches the catalogue of messages, to tell which of its entries the claims of some pages spell out. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { ROOT } from "./folders.ts";

const FOLDER = join(ROOT, "checker/diagnostics/messages");

export interface Entry {
  /** The file and the export, as in `names.ts: nameNotDefined`. */
  readonly name: string;
  /** A constant's value, or what a function has returned so far. */
  readonly values: () => unknown[];
}

export async function watchCatalogue(): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const file of readdirSync(FOLDER, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts")) continue;
    const module = (await import(join(FOLDER, file))) as Record<string, () => unknown>;
    for (const [key, value] of Object.entries<unknown>(module)) {
      const name = `${file}: ${key}`;
      if (typeof value === "function") {
        const { mock } = vi.spyOn(module, key);
        entries.push({ name, values: () => mock.results.map((result): unknown => result.value) });
      } else if (textsIn(value).length > 0) {
        entries.push({ name, values: () => [value] });
      }
    }
  }
  return entries;
}

/** An entry gives a message, a piece of one, or several of either. */
function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [collapsed(value)];
  if (typeof value !== "object" || value === null) return [];
  if ("error" in value) return textsIn(value.error);
  return "text" in value ? textsIn(value.text) : Object.values(value).flatMap(textsIn);
}

const collapsed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** The names of the entries that have given nothing whose words all stand in these claims. */
export function unclaimed(entries: readonly Entry[], claims: readonly string[]): string[] {
  const claimed = claims.map(collapsed).join("\n");
  const isClaimed = (value: unknown): boolean => {
    const texts = textsIn(value).filter(Boolean);
    return texts.length > 0 && texts.every((text) => claimed.includes(text));
  };
  return entries.filter(({ values }) => !values().some(isClaimed)).map(({ name }) => name);
}
