/** The defaults for a page's examples: the caller's, overridden under `typeproof:` in the front matter. */
import { parseDocument } from "yaml";
import { malformed, type Failure } from "./failure.ts";

export interface ExampleOptions {
  /** `all` checks every Python block that does not say `nocheck`. */
  readonly blocks?: "annotated" | "all";
  /** mypy's flags. */
  readonly flags?: string | readonly string[];
  /** The target version, such as `"3.12"`. */
  readonly python?: string;
  /** Hidden lines before each example. */
  readonly prelude?: string;
}

export interface PageSettings extends ExampleOptions {
  /** Where `typeproof:` stands, and where a fault in the prelude is reported. */
  readonly line: number;
  readonly problems: readonly Failure[];
}

export function splitFlags(flags: ExampleOptions["flags"]): readonly string[] {
  return typeof flags === "string" ? flags.split(/\s+/).filter(Boolean) : (flags ?? []);
}

function problemWithOption(name: string, value: unknown): string | undefined {
  const isText = typeof value === "string";
  switch (name) {
    case "blocks":
      return value === "all" || value === "annotated" ? undefined : '"blocks" must be "all" or "annotated"';
    case "python":
      return isText && /^3\.\d+$/.test(value) ? undefined : '"python" must be a version such as "3.12"';
    case "flags":
      return isText || (Array.isArray(value) && value.every((each) => typeof each === "string"))
        ? undefined
        : '"flags" must be text or a list of texts';
    case "prelude":
      return isText ? undefined : '"prelude" must be text';
    default:
      return `Unknown setting "${name}"; the settings are blocks, flags, prelude and python`;
  }
}

export function assertValidOptions(options: ExampleOptions): void {
  const problems = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : (problemWithOption(name, value) ?? []),
  );
  if (problems.length > 0) throw new TypeError(`Typeproof's options: ${problems.join("; ")}`);
}

export function readSettings(frontMatter: string | undefined, defaults: ExampleOptions): PageSettings {
  const index = frontMatter?.split("\n").findIndex((line) => /^["']?typeproof["']?\s*:/.test(line)) ?? -1;
  if (frontMatter === undefined || index < 0) return { ...defaults, line: 1, problems: [] };
  const line = index + 2;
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
    entries.filter(([name, value]) => !problemWithOption(name, value)),
  ) as ExampleOptions;
  const problems = entries
    .flatMap(([name, value]) => problemWithOption(name, value) ?? [])
    .map((problem) => malformed(line, problem));
  return { ...defaults, ...valid, flags: [...splitFlags(defaults.flags), ...splitFlags(valid.flags)], line, problems };
}
