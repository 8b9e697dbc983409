/** The defaults for a page's examples: the caller's, overridden under `typeproof:` in the front matter. */
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { malformed, type Failure } from "./failure.ts";
import { layered, PAGE_RULES, problemWithOption, type ExampleOptions } from "./options.ts";

export interface PageSettings extends ExampleOptions {
  /** Where `typeproof:` stands, and where a fault in the prelude is reported. */
  readonly line: number;
  readonly problems: readonly Failure[];
}

export function readSettings(frontMatter: string | undefined, defaults: ExampleOptions): PageSettings {
  const index = frontMatter?.split("\n").findIndex((line) => /^["']?typeproof["']?\s*:/.test(line)) ?? -1;
  if (frontMatter === undefined || index < 0) return { ...defaults, line: 1, problems: [] };
  const line = index + 2;
  // Few pages have settings, and the parser is slow to load.
  const { parseDocument } = createRequire(import.meta.url)("yaml") as typeof Yaml;
  // Every scalar is read as text, or 3.10 would be the number 3.1.
  const document = parseDocument(frontMatter, { schema: "failsafe" });
  const own: unknown = document.errors.length > 0 ? undefined : (document.toJS() as Record<string, unknown>).typeproof;
  if (typeof own !== "object" || own === null) {
    const cause = document.errors[0]?.message.split("\n")[0] ?? 'it must hold settings such as "flags"';
    return {
      ...defaults,
      line,
      problems: [malformed(line, `The front matter's "typeproof" cannot be read: ${cause}`)],
    };
  }
  const entries = Object.entries(own);
  const valid = Object.fromEntries(
    entries.filter(([name, value]) => !problemWithOption(PAGE_RULES, name, value)),
  ) as ExampleOptions;
  const problems = entries
    .flatMap(([name, value]) => problemWithOption(PAGE_RULES, name, value) ?? [])
    .map((problem) => malformed(line, problem));
  return { ...layered(defaults, valid), line, problems };
}
