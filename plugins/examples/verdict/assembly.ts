/** Turns an example into the files that the checker is given, and keeps the way back to the lines of its blocks. */
import type { CheckRequest } from "../../../checker/index.ts";
import type { Statement } from "../../../checker/syntax/nodes.ts";
import { isPython } from "../finding/languages.ts";
import { statementsOf } from "../finding/python.ts";
import { SITE_PACKAGES } from "../scratch.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import { splitFlags } from "../settings/options.ts";
import type { Block, Example } from "./examples.ts";
import { editsForFragment, FRAGMENT_HEADER, usesHeader } from "./fragments.ts";
import { edited, type Edit } from "./scope/edits.ts";
import { namesOf } from "./scope/names.ts";
import { runsOf } from "./scope/prompts.ts";
import { borrow, type Module, type Scope } from "./scope/scope.ts";

/** Some lines of a listing, as one file of the request. */
export interface Part {
  readonly file: string;
  readonly text: string;
  /** How many lines of the file come before them. */
  readonly offset: number;
  /** In the listing. */
  readonly firstLine: number;
  readonly length: number;
  readonly edits: readonly Edit[];
  /** Absent if it is not Python that parses. */
  readonly module?: Module;
}

/** The code of the blocks that make up one file of an example. Lines count through all of them. */
export interface Listing {
  readonly path: string;
  readonly blocks: readonly Block[];
  readonly statements?: readonly Statement[];
  /** The number of lines of the prelude, where that stands in front of it. */
  readonly preludeLength: number;
  /** One, except for a transcript that binds a name anew. */
  readonly parts: readonly Part[];
}

export interface Assembly {
  readonly request: CheckRequest;
  readonly listings: readonly Listing[];
  /** The modules of earlier blocks that the request holds. */
  readonly needs: readonly Module[];
}

export interface Surroundings {
  readonly settings: PageSettings;
  readonly scope: Scope;
  /** Lines for the top of each Python file. */
  readonly prelude: readonly string[];
  /** Files that belong around the example, such as the `__init__.py` of its package. */
  readonly beside?: Readonly<Record<string, string>>;
  nextModuleName(): string;
}

export function isOwnPython(path: string, [first]: readonly Block[]): boolean {
  return isPython(first) && !path.startsWith(SITE_PACKAGES);
}

function excusedIn(blocks: readonly Block[]): Set<number> {
  const lines = blocks.flatMap(({ python }) =>
    python.code.split("\n").map((_, index) => python.excused.has(index + 1)),
  );
  return new Set(lines.flatMap((isExcused, index) => (isExcused ? index + 1 : [])));
}

/** `runs` are the stretches of lines that are modules of their own. The last one has the path. */
export function partsOf(
  path: string,
  lines: readonly string[],
  runs: ReturnType<typeof runsOf>,
  { settings, scope, prelude, nextModuleName }: Surroundings,
): Part[] {
  const parts: Part[] = [];
  for (const [index, { line: firstLine, statements }] of runs.entries()) {
    const own = lines.slice(firstLine - 1, (runs[index + 1]?.line ?? Infinity) - 1);
    const names = namesOf(statements);
    const borrowed = borrow(own.join("\n"), names, [...scope, ...parts.flatMap(({ module }) => module ?? [])]);
    const completing = settings.fragments ? editsForFragment(statements, lines, path.includes("/")) : [];
    const edits = [...completing, ...borrowed.edits];
    const header = [...prelude, ...borrowed.header, ...(usesHeader(completing) ? FRAGMENT_HEADER : [])];
    const body = own.map((text, at) => edited(text, firstLine + at, edits));
    const text = [...header, ...body, ...borrowed.footer, ""].join("\n");
    const module = { name: nextModuleName(), text, needs: borrowed.needs, names };
    const file = index === runs.length - 1 ? path : `${module.name}.py`;
    parts.push({ file, text, offset: header.length, firstLine, length: own.length, edits, module });
  }
  return parts;
}

function listingOf(path: string, blocks: readonly Block[], surroundings: Surroundings): Listing {
  const lines = blocks.flatMap(({ python }) => python.code.split("\n"));
  const isOwn = isOwnPython(path, blocks);
  const prelude = isOwn ? surroundings.prelude : [];
  const { scope, settings } = surroundings;
  const hasPrompts = blocks.some(({ python }) => python.isTranscript);
  const isAlone =
    scope.length === 0 && settings.scope !== "page" && !settings.fragments && !hasPrompts && !blocks[0].setup;
  const statements = isOwn && !isAlone ? statementsOf(lines.join("\n")) : undefined;
  const runs =
    statements && (hasPrompts ? runsOf(statements, excusedIn(blocks)) : [{ line: 1, statements: [...statements] }]);
  const text = [...prelude, ...lines, ""].join("\n");
  const whole = { file: path, text, offset: prelude.length, firstLine: 1, length: lines.length, edits: [] };
  const parts = runs ? partsOf(path, lines, runs, surroundings) : [whole];
  return { path, blocks, statements, preludeLength: prelude.length, parts };
}

export function flagsOf(blocks: readonly Block[], settings: PageSettings): string[] {
  const attributes = blocks.map((block) => block.attributes.values);
  const python = attributes.findLast((values) => values.has("python"))?.get("python") ?? settings.python;
  const flags = [settings.flags, ...attributes.map((values) => values.get("flags"))].flatMap(splitFlags);
  return [...(python ? ["--python-version", python] : []), ...flags];
}

export function assemble(example: Example, surroundings: Surroundings): Assembly {
  const listings = [...example].map(([path, blocks]) => listingOf(path, blocks, surroundings));
  const parts = listings.flatMap((listing) => listing.parts);
  const needs = [...new Set(parts.flatMap(({ module }) => module?.needs ?? []))].filter(
    (module) => module.text !== undefined && !parts.some((part) => part.module === module),
  );
  const files = [
    ...needs.map(({ name, text = "" }) => [`${name}.py`, text]),
    ...parts.map(({ file, text }) => [file, text]),
  ];
  // Beside its stub, a source file is not read.
  const entry = listings
    .filter(({ path, blocks }) => isOwnPython(path, blocks) && !example.has(`${path}i`))
    .flatMap((listing) => listing.parts.map(({ file }) => file));
  const flags = flagsOf([...example.values()].flat(), surroundings.settings);
  return {
    request: { files: { ...surroundings.beside, ...Object.fromEntries(files) }, entry, flags },
    listings,
    needs,
  };
}
