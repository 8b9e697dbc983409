/** The defaults for a page's examples: the caller's, overridden under `typeproof:` in the front matter. */
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { malformed, type Failure } from "../failure.ts";
import { layered, PAGE_RULES, problemWithOption, type ExampleOptions, type Options } from "./options.ts";

export interface PageSettings extends ExampleOptions, Pick<Options, "sources"> {
  /** Where `typeproof:` stands, and where a fault in the prelude is reported. */
  readonly line: number;
  readonly problems: readonly Failure[];
}

/** What stands under `typeproof:`, or why it cannot be read. */
function ownSettings(frontMatter: string): object | string | undefined {
  // Few pages have settings, and the parser is slow to load.
  const { parse } = createRequire(import.meta.url)("yaml") as typeof Yaml;
  try {
    // Every scalar is read as text, or 3.10 would be the number 3.1.
    const own = (parse(frontMatter, { schema: "failsafe", logLevel: "error" }) as Record<string, unknown>).typeproof;
    if (typeof own !== "object" || own === null)
      return own === undefined ? own : 'it must hold settings such as "flags"';
    const { fragments } = own as { fragments?: unknown };
    return /^(?:true|false)$/i.test(String(fragments)) ? { ...own, fragments: /^true$/i.test(String(fragments)) } : own;
  } catch (error) {
    return (error as Error).message.split("\n")[0];
  }
}

export function readSettings(frontMatter: string | undefined, defaults: Options): PageSettings {
  const index =
    frontMatter?.split("\n").findIndex((line) => /(?:^\s*|[{,]\s*)["']?typeproof["']?\s*:/.test(line)) ?? -1;
  if (frontMatter === undefined || index < 0) return { ...defaults, line: 1, problems: [] };
  const line = index + 2;
  const own = ownSettings(frontMatter);
  if (own === undefined) return { ...defaults, line: 1, problems: [] };
  if (typeof own === "string")
    return { ...defaults, line, problems: [malformed(line, `The front matter's "typeproof" cannot be read: ${own}`)] };
  const entries = Object.entries(own);
  const valid = Object.fromEntries(
    entries.filter(([name, value]) => !problemWithOption(PAGE_RULES, name, value)),
  ) as ExampleOptions;
  const problems = entries
    .flatMap(([name, value]) => problemWithOption(PAGE_RULES, name, value) ?? [])
    .map((problem) => malformed(line, problem));
  return { ...layered(defaults, valid), line, problems };
}
