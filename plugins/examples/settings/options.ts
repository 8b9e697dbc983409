/** Every setting, and what it accepts. They are spelled alike in the config file, the plugins and front matter. */
import { didYouMean } from "../suggestion.ts";

export const SOURCES = ["literal", "includes", "transcripts", "docstrings", "notebooks"] as const;

/** A place for examples that `blocks = "all"` covers only on request. */
export type Source = (typeof SOURCES)[number];

/** What a page may also set for itself. */
export interface ExampleOptions {
  /** `all` checks every Python block that does not say `nocheck`. */
  readonly blocks?: "annotated" | "all";
  /** mypy's flags. */
  readonly flags?: string | readonly string[];
  /** The target version, such as `"3.12"`. */
  readonly python?: string;
  /** Hidden lines before each example. */
  readonly prelude?: string;
  /** Under `page`, a block sees what the page's earlier blocks bound, and may bind any name anew. */
  readonly scope?: "block" | "page";
  /** Blocks may be as incomplete as docs usually are: what nothing defines is `Any`. */
  readonly fragments?: boolean;
  /** Under `loose`, the page's own way of saying "this is an error" counts, such as `# Error!`. */
  readonly claims?: "exact" | "loose";
}

/** What holds for a whole project. */
export interface Options extends ExampleOptions {
  /** The address of a page with an anchor for each error code; the codes in drawn messages link to it. */
  readonly errorCodes?: string;
  /** The address of a page with a playground; each drawn example can then be opened there. */
  readonly playground?: string;
  /** For `py:` links to other libraries: the address of each one's documentation, and a local copy of its `objects.inv`. */
  readonly inventories?: Readonly<Record<string, string>>;
  /** Folders from which examples can import, such as the `src` of the library that the pages describe. */
  readonly searchPaths?: readonly string[];
  /** Whose installed packages examples can import: a Python's path, a virtual environment's, or `python3` for the one on PATH. */
  readonly pythonExecutable?: string;
  /** The path of a mypy config file, for the examples that have none of their own. */
  readonly mypyConfig?: string;
  /** More places for `blocks = "all"` to cover. */
  readonly sources?: readonly Source[];
  /** `mypy` puts the examples to an installed mypy, for projects that need its plugins. */
  readonly engine?: "typeproof" | "mypy";
  /** Globs of the pages to leave out. */
  readonly exclude?: readonly string[];
  /** The path of a file of known failures, so that only new ones fail. */
  readonly baseline?: string;
}

export interface Rule {
  /** Completes "... must be". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** It holds paths, which start from the folder of the config file. */
  readonly holdsPaths?: boolean;
  /** But a value like this is no path. */
  readonly except?: RegExp;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

function oneOf(first: string, second: string): Rule {
  return { expected: `"${first}" or "${second}"`, accepts: (value) => value === first || value === second };
}

const ADDRESS: Rule = {
  expected: 'an address with no "#", starting with "/" or "https://"',
  accepts: (value) => isText(value) && /^(\/|https?:\/\/)[^#\s]*$/.test(value),
};

export const PAGE_RULES: Record<keyof ExampleOptions, Rule> = {
  blocks: oneOf("all", "annotated"),
  scope: oneOf("page", "block"),
  claims: oneOf("loose", "exact"),
  fragments: { expected: "true or false", accepts: (value) => typeof value === "boolean" },
  flags: { expected: "text or a list of texts", accepts: (value) => isText(value) || isTexts(value) },
  prelude: { expected: "text", accepts: isText },
  python: { expected: 'a version such as "3.12"', accepts: (value) => isText(value) && /^3\.\d+$/.test(value) },
};

export const PROJECT_RULES: Record<keyof Options, Rule> = {
  ...PAGE_RULES,
  sources: {
    expected: `a list of some of ${SOURCES.map((name) => `"${name}"`).join(", ")}`,
    accepts: (value) => Array.isArray(value) && value.every((name: Source) => SOURCES.includes(name)),
  },
  engine: oneOf("typeproof", "mypy"),
  exclude: { expected: 'a list of globs, such as ["**/changes.md"]', accepts: isTexts },
  baseline: { expected: "the path of a file", accepts: (value) => isText(value) && value !== "", holdsPaths: true },
  errorCodes: ADDRESS,
  playground: ADDRESS,
  inventories: {
    expected: 'a table such as { "https://example.org/docs/" = "example.inv" }',
    accepts: (value) =>
      typeof value === "object" &&
      value !== null &&
      Object.entries(value).every(([base, path]) => /^(?:https?:\/)?\//.test(base) && isText(path)),
    holdsPaths: true,
  },
  searchPaths: { expected: 'a list of folders, such as ["src"]', accepts: isTexts, holdsPaths: true },
  pythonExecutable: {
    expected: 'the path of a Python or of a virtual environment, or "python3"',
    accepts: isText,
    holdsPaths: true,
    except: /^python[\d.]*$/,
  },
  mypyConfig: { expected: "the path of a mypy config file", accepts: isText, holdsPaths: true },
};

export function problemWithOption(rules: Record<string, Rule>, name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(rules, name)) {
    const names = Object.keys(rules).sort();
    return `Unknown setting "${name}"${didYouMean(name, names) || `; the settings are ${names.join(", ")}`}`;
  }
  if (rules[name].accepts(value)) return undefined;
  return `"${name}" must be ${rules[name].expected}${typeof value === "number" && name !== "fragments" ? ", in quotes" : ""}`;
}

export function splitFlags(flags: ExampleOptions["flags"]): readonly string[] {
  return typeof flags === "string" ? flags.split(/\s+/).filter(Boolean) : (flags ?? []);
}

/** Flags add up; for anything else the nearer one wins. */
export function layered<T extends ExampleOptions>(outer: T, inner: ExampleOptions): T {
  return { ...outer, ...inner, flags: [...splitFlags(outer.flags), ...splitFlags(inner.flags)] };
}
