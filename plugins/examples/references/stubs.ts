/** Looks up a dotted name of the standard library in typeshed. */
import { DEFAULT_OPTIONS } from "../../../checker/program/options/settings.ts";
import { openStandardLibrary } from "../../../checker/program/modules/standard-library.ts";
import { classNamedBy } from "../../../checker/semantics/lookup.ts";
import { findMember } from "../../../checker/types/classes.ts";
import { mroOf } from "../../../checker/types/queries.ts";
import type { Definition, Library } from "../../../checker/types/symbols.ts";
import { STUBS } from "../../../typeshed/generated/stubs.ts";

/** The minor versions of Python 3 that the stubs describe, newest first. */
export const MINOR_VERSIONS = [14, 13, 12, 11, 10];
const PLATFORMS = ["linux", "win32", "darwin"];

export interface StubName {
  /** The newest version that has it. */
  readonly minor: number;
  readonly module: string;
  /** What follows the module: nothing, a name, or a class and its member. */
  readonly parts: readonly string[];
  /** What each of the parts stands for. */
  readonly definitions: readonly Definition[];
}

const libraries = new Map<string, Library>();

export function libraryFor(minor = MINOR_VERSIONS[0], platform = PLATFORMS[0]): Library {
  const library =
    libraries.get(`${minor} ${platform}`) ??
    openStandardLibrary({ ...DEFAULT_OPTIONS, pythonVersion: [3, minor], platform });
  libraries.set(`${minor} ${platform}`, library);
  return library;
}

function memberOf(owner: Definition, name: string): Definition | undefined {
  const ownerClass = classNamedBy(owner);
  if (ownerClass) return findMember(ownerClass, name)?.entry.definition;
  const entry = owner.kind === "module" ? owner.members.get(name) : undefined;
  return entry?.isHidden ? undefined : entry?.definition;
}

/** Follows the name as far as it leads. A name that starts with no module is a builtin. */
function follow(library: Library, name: string): { module: string; parts: string[]; found: Definition[] } {
  const words = name.split(".");
  const moduleAt = (length: number): Definition | undefined => library.findModule(words.slice(0, length).join("."));
  // `unittest.main` is a module, but the package gives that name to a class.
  const isModule = (word: string, index: number): boolean => {
    const [parent, own] = [index > 0 ? moduleAt(index) : undefined, moduleAt(index + 1)];
    const member = parent && index === words.length - 1 ? memberOf(parent, word) : undefined;
    return own !== undefined && (member?.kind ?? "module") === "module";
  };
  const length = words.findLastIndex(isModule) + 1;
  const [module, parts] = [words.slice(0, length).join(".") || "builtins", words.slice(length)];
  const found: Definition[] = [];
  for (let next: Definition | undefined = library.findModule(module); next;) {
    found.push(next);
    next = found.length > parts.length ? undefined : memberOf(next, parts[found.length - 1]);
  }
  return { module, parts, found };
}

export function findInStubs(name: string): StubName | undefined {
  for (const platform of PLATFORMS) {
    for (const minor of MINOR_VERSIONS) {
      const { module, parts, found } = follow(libraryFor(minor, platform), name);
      if (found.length > parts.length) return { minor, module, parts, definitions: found.slice(1) };
    }
  }
  return undefined;
}

const LIKELY_MODULES = [
  "collections.abc",
  "typing",
  "collections",
  "contextlib",
  "dataclasses",
  "enum",
  "functools",
  "abc",
  "types",
];

/** The same name in one of the modules that annotations draw on, for an author who left out or mistook the module. */
export function sameNameElsewhere(name: string): string | undefined {
  const last = name.slice(name.lastIndexOf(".") + 1);
  const isInModule = follow(libraryFor(), name).found.at(-1)?.kind === "module";
  return LIKELY_MODULES.map((module) => `${module}.${last}`).find((each) => isInModule && findInStubs(each));
}

/** Where the name leaves typeshed: the part that was not found, those that would have been, and what stands around it. */
export function firstUnknownPart(name: string): { before: string; part: string; after: string; known: string[] } {
  const { parts, found } = follow(libraryFor(), name);
  const words = name.split(".");
  const index = words.length - parts.length + found.length - 1;
  const before = words
    .slice(0, index)
    .map((word) => `${word}.`)
    .join("");
  const owner = found[found.length - 1];
  const tables = owner.kind === "module" ? [owner] : mroOf(classNamedBy(owner));
  const members = tables.flatMap((each) => [...each.members.keys()]).filter((each) => memberOf(owner, each));
  const modules = [...STUBS.keys()].filter((each) => each.startsWith(before)).map((each) => each.slice(before.length));
  const after = words
    .slice(index + 1)
    .map((word) => `.${word}`)
    .join("");
  return { before, part: words[index], after, known: [...members, ...modules.filter((each) => !each.includes("."))] };
}
