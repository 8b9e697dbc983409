/** `typeproof init`: writes the settings under which a project's docs can be checked as they are. */
import { statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { stringify } from "smol-toml";
import type { Checker } from "../../checker/index.ts";
import { InputError, shownPath } from "../../plugins/examples/disk.ts";
import { tallyOf } from "../../plugins/examples/report/tally.ts";
import { counted, printable } from "../../plugins/examples/report/text.ts";
import { findConfigFile } from "../../plugins/examples/settings/configuration.ts";
import { SOURCES, type Options, type Source } from "../../plugins/examples/settings/options.ts";
import { readMypyConfig } from "../../plugins/examples/verdict/library.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import { createVerifier, orUnreadable } from "../../plugins/examples/verdict/verifier.ts";
import { findPages } from "../docs/pages.ts";
import { preludeFor } from "./prelude.ts";
import { environmentOf, mypyConfigOf, relaxationsFor, searchPathsOf } from "./survey.ts";

const HELP = `Usage: typeproof init [folder]

Looks at a Python project, and writes the typeproof.toml under which "typeproof docs" checks its
docs as they are. It overwrites nothing, and changes no page.`;

/** In the order of the file. */
const COMMENTS: Partial<Record<keyof Options, string>> = {
  blocks: "Check every block of Python, not only those with claims.",
  sources: "The other places where these docs have examples.",
  scope: "A block sees the names of the blocks above it.",
  fragments: "What nothing defines is Any. Wrong attributes, arguments and imports of known modules still fail.",
  searchPaths: "Examples import the library from here.",
  pythonExecutable: "And other packages from this environment.",
  prelude: "What these docs take as imported.",
  mypyConfig: "Examples are checked under the project's own options.",
  flags: "Examples need no annotations and may reuse a name, and functions without annotations are checked too.",
  engine: "That config has plugins, which only mypy itself can run.",
  exclude: "Tests are no documentation.",
};
const FOR_ANY_DOCS = ["--check-untyped-defs", "--allow-redefinition", "--disable-error-code=var-annotated"];
const TOLERANT = { blocks: "all", scope: "page", fragments: true } as const;
/** Counting examples needs no verdict on them. */
const SILENT: Checker = { check: () => ({ diagnostics: [], isBlocked: false }) };

function readDocs(root: string, options: Options): PageVerdict[] {
  const verifier = createVerifier({ ...options, engine: "typeproof" }, root, SILENT, { ignoresBaseline: true });
  return findPages([root], verifier).pages.map((page) => orUnreadable(page, () => verifier.verify(page)));
}

function sourcesUsedBy(pages: readonly PageVerdict[]): Source[] {
  const { verdicts } = tallyOf(pages);
  const used = verdicts.flatMap(({ blocks, inclusion, fates = [] }) => [
    ...blocks.map(({ source }) => source),
    (inclusion && blocks.length > 0) || fates.some(({ fate }) => fate === "unreadable") ? "includes" : undefined,
  ]);
  return SOURCES.filter((source) => used.includes(source));
}

function settingsFor(root: string): { options: Options; pages: PageVerdict[] } {
  const all = readDocs(root, { ...TOLERANT, sources: SOURCES });
  const folderOf = ({ path }: PageVerdict): string => /^(tests?|testing)\//.exec(path)?.[1] ?? "";
  const exclude = [...new Set(all.filter(({ blocks }) => blocks.length > 0).map(folderOf))]
    .filter(Boolean)
    .map((name) => `/${name}`);
  const pages = all.filter((page) => !exclude.includes(`/${folderOf(page)}`));
  const [mypyConfig, searchPaths] = [mypyConfigOf(root), searchPathsOf(root)];
  const options: Options = {
    ...{ ...TOLERANT, mypyConfig, exclude },
    sources: sourcesUsedBy(pages),
    searchPaths,
    prelude: preludeFor(root, searchPaths, pages),
    pythonExecutable: environmentOf(root, process.env),
    flags: [...FOR_ANY_DOCS, ...(mypyConfig ? relaxationsFor(root, mypyConfig) : [])],
    engine: mypyConfig && readMypyConfig(join(root, mypyConfig)).hasPlugins ? "mypy" : undefined,
  };
  return { options, pages };
}

function textOf(options: Options): string {
  const entries = Object.entries(COMMENTS).map(
    ([name, comment]) => [name, options[name as keyof Options], comment] as const,
  );
  return entries
    .filter(([, value]) => value !== undefined && String(value) !== "")
    .map(([name, value, comment]) => `# ${comment}\n${stringify({ [name]: value }).trim()}\n`)
    .join("\n");
}

function findings({
  sources = [],
  searchPaths = [],
  pythonExecutable,
  mypyConfig,
  engine,
  exclude = [],
}: Options): string[] {
  const rows = [
    ["Library", searchPaths.join(", ") || "none found; set searchPaths if examples import one"],
    [
      "Environment",
      pythonExecutable ?? "none found, so other packages are Any; set pythonExecutable to check their use too",
    ],
    [
      "mypy config",
      mypyConfig ? `${mypyConfig}${engine ? ", with plugins, so mypy itself will do the checking" : ""}` : "none found",
    ],
    ["Examples in", ["code blocks", ...sources].join(", ")],
    ...(exclude.length > 0 ? [["Left out", exclude.join(", ")]] : []),
  ];
  return rows.map(([label, text]) => `  ${`${label}:`.padEnd(13)}${text}`);
}

export function runInit(words: readonly string[]): number {
  if (words.includes("--help") || words.includes("-h")) return (console.log(HELP), 0);
  const stray = words.find((word, index) => index > 0 || word.startsWith("-"));
  if (stray) throw new InputError(`"typeproof init" takes one folder at most, and not "${stray}"`);
  const root = resolve(words[0] ?? ".");
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(`${words[0]}: no such folder`);
  const existing = findConfigFile(root);
  if (existing && dirname(existing) === root)
    throw new InputError(`${shownPath(existing)} already has settings for Typeproof, and was left as it is`);
  const { options, pages } = settingsFor(root);
  const file = join(root, "typeproof.toml");
  try {
    writeFileSync(file, textOf(options), { flag: "wx" });
  } catch (error) {
    throw new InputError(`${shownPath(file)}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
  const { examples, skipped } = tallyOf(pages);
  const nearer = new Set(
    pages.map(({ path }) => findConfigFile(dirname(resolve(root, path)))).filter((other) => other !== file),
  );
  const lines = [
    `Wrote ${shownPath(file)}.`,
    ...findings(options),
    ...[...nearer].flatMap((other) =>
      other ? `The pages beside and below ${shownPath(other)} follow that file instead.` : [],
    ),
    `That covers ${counted(examples, "example")} on ${counted(pages.length, "page")}, and skips ${skipped}.`,
    `Next, run: typeproof docs ${relative(process.cwd(), root)}`.trimEnd(),
  ];
  console.log(printable(lines.join("\n")));
  return 0;
}
