/** The flags of `typeproof docs`, and the help that lists them. */
import { parseArgs } from "node:util";
import { InputError } from "../../plugins/examples/disk.ts";
import { SOURCES, type Options, type Source } from "../../plugins/examples/settings/options.ts";
import { didYouMean } from "../../plugins/examples/suggestion.ts";

interface Flag {
  readonly type: "boolean" | "string";
  readonly multiple?: boolean;
  readonly short?: string;
  readonly choices?: readonly string[];
  /** What the help calls its value. */
  readonly value?: string;
  readonly help: string;
}

const FLAGS = {
  all: { type: "boolean", help: "Check every Python block that does not say nocheck" },
  sources: { type: "string", multiple: true, value: "A,B", help: `More places for --all: ${SOURCES.join(", ")}` },
  scope: { type: "string", choices: ["block", "page"], help: "With page, a block sees the names of earlier blocks" },
  fragments: { type: "boolean", help: "Let blocks be incomplete: what nothing defines is Any" },
  claims: { type: "string", choices: ["exact", "loose"], help: 'With loose, comments such as "# Error!" are claims' },
  exclude: { type: "string", multiple: true, value: "GLOB", help: "Leave these pages out; may be repeated" },
  baseline: { type: "string", value: "FILE", help: "Let the failures in this file pass" },
  "write-baseline": { type: "boolean", help: "Write the present failures into the baseline" },
  list: { type: "boolean", help: "Print each block of Python with its fate" },
  update: { type: "boolean", help: "Write what the checker says into the annotations" },
  diff: { type: "boolean", help: "Show what --update would change, as a patch, and change nothing" },
  watch: { type: "boolean", short: "w", help: "Stay, and check again whatever changes" },
  run: { type: "boolean", help: "Run the examples that say run=, and record what they do" },
  "check-runs": { type: "boolean", help: "Run them, record nothing, and fail where the record differs" },
  "search-path": {
    type: "string",
    multiple: true,
    value: "FOLDER",
    help: "Let examples import from here; may be repeated",
  },
  "python-executable": { type: "string", value: "PYTHON", help: "Let examples import what this Python has installed" },
  "mypy-config": { type: "string", value: "FILE", help: "Check examples under this mypy config file" },
  engine: { type: "string", choices: ["typeproof", "mypy"], help: "The checker: our own, or an installed mypy" },
  format: { type: "string", choices: ["text", "json", "github"], help: "The form of the report; text by default" },
  help: { type: "boolean", short: "h", help: "Show this help" },
} as const satisfies Record<string, Flag>;

/** Each pair makes no sense together. */
const CONFLICTS: readonly (readonly [Name, Name])[] = [
  ["diff", "format"],
  ["diff", "run"],
  ["run", "check-runs"],
  ["watch", "diff"],
  ["watch", "run"],
  ["watch", "check-runs"],
  ["list", "diff"],
  ["write-baseline", "watch"],
  ["write-baseline", "diff"],
];

type Name = keyof typeof FLAGS;

export type DocsArguments = { readonly paths: readonly string[] } & {
  readonly [N in Name]?: (typeof FLAGS)[N] extends { choices: readonly (infer Choice)[] }
    ? Choice
    : (typeof FLAGS)[N] extends { multiple: true }
      ? string[]
      : (typeof FLAGS)[N]["type"] extends "string"
        ? string
        : boolean;
};

export function docsHelp(): string {
  const rows = Object.entries<Flag>(FLAGS).map(([name, { type, short, choices, value: shown, help }]) => {
    const value = type === "string" ? ` ${choices?.join("|") ?? shown}` : "";
    return [`${short ? `-${short}, ` : ""}--${name}${value}`, help];
  });
  const width = Math.max(...rows.map(([flag]) => flag.length));
  return `Usage: typeproof docs [options] [paths]

Checks the Python examples in pages of Markdown, MDX, MyST and reStructuredText, in docstrings and
in notebooks. A folder stands for the pages under it that git does not ignore. Without paths, the
current folder is taken.

Options:
${rows.map(([flag, help]) => `  ${flag.padEnd(width)}  ${help}`).join("\n")}

Settings come from the nearest typeproof.toml above a page, or [tool.typeproof] in pyproject.toml.
NO_COLOR turns colours off, and FORCE_COLOR on.

Exit code: 0 if all examples hold, 1 if one fails, 2 if the command could not do its job.`;
}

function problemWith(written: string, name: string, value: string | undefined): string | undefined {
  if (!Object.hasOwn(FLAGS, name)) {
    const hint = didYouMean(
      written,
      Object.keys(FLAGS).map((each) => `--${each}`),
    );
    return `Unknown flag "${written}"${hint || '; "typeproof docs --help" lists them'}`;
  }
  const { type, choices }: Flag = FLAGS[name as Name];
  if (type === "boolean") return value === undefined ? undefined : `${written} takes no value`;
  if (!choices) return value === undefined ? `${written} needs a value` : undefined;
  const listed = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  if (value === undefined) return `${written} needs a value: ${listed}`;
  return choices.includes(value) ? undefined : `${written} must be ${listed}, not "${value}"`;
}

export function readDocsArguments(words: readonly string[]): DocsArguments {
  const { values, positionals, tokens } = parseArgs({
    args: [...words],
    options: FLAGS,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const problem = problemWith(words[token.index].split("=")[0], token.name, token.value);
    if (problem) throw new InputError(problem);
  }
  const conflict = CONFLICTS.find((names) => names.every((name) => name in values));
  if (conflict) throw new InputError(`--${conflict[0]} and --${conflict[1]} cannot be used together`);
  return { ...values, paths: positionals.length > 0 ? positionals : ["."] } as DocsArguments;
}

function sourcesIn(lists: readonly string[]): Source[] {
  const names = lists
    .flatMap((list) => list.split(","))
    .map((name) => name.trim())
    .filter(Boolean);
  const unknown = names.find((name) => !SOURCES.includes(name as Source));
  if (unknown === undefined) return names as Source[];
  throw new InputError(
    `Unknown source "${unknown}"${didYouMean(unknown, SOURCES) || `; the sources are ${SOURCES.join(", ")}`}`,
  );
}

/** The settings that the flags stand for. */
export function optionsOf({
  all,
  sources,
  scope,
  fragments,
  claims,
  engine,
  exclude,
  baseline,
  ...given
}: DocsArguments): Options {
  return {
    ...{ scope, fragments, claims, engine, exclude, baseline },
    blocks: all ? "all" : undefined,
    sources: sources && sourcesIn(sources),
    searchPaths: given["search-path"],
    pythonExecutable: given["python-executable"],
    mypyConfig: given["mypy-config"],
  };
}
