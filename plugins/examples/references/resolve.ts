/** Turns `py:` and `pep:` addresses into real ones, and fails those that lead nowhere. */
import { malformed } from "../failure.ts";
import { didYouMean, nearest } from "../suggestion.ts";
import type { PageVerdict } from "../verdict/verify.ts";
import { classInStubs } from "./classes.ts";
import { readInventory, type Inventory } from "./inventory.ts";
import { findInPythonDocs, isUndocumented, UNDECLARED_NAMES } from "./python-docs.ts";
import { findInStubs, firstUnknownPart, sameNameElsewhere } from "./stubs.ts";

export interface ResolvedLink {
  readonly url: string;
  /** What a link with no text of its own shows. */
  readonly label: string;
  readonly isCode: boolean;
}

/** Gives the link, or the reason why there is none. */
export type Resolver = (address: string) => ResolvedLink | string;

const DOTTED_NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*$/u;

function resolvePep(target: string): ResolvedLink | string {
  const [, number, anchor = ""] = /^(\d{1,4})(#[\w-]+)?$/.exec(target) ?? [];
  if (!number) return `"pep:${target}" must give a number, as in pep:544 or pep:544#rationale`;
  return {
    url: `https://peps.python.org/pep-${number.padStart(4, "0")}/${anchor}`,
    label: `PEP ${Number(number)}`,
    isCode: false,
  };
}

function suggestionFromStubs(name: string): string | undefined {
  const { before, part, after, known } = firstUnknownPart(name);
  const hooks = UNDECLARED_NAMES.filter((each) => each.startsWith(before)).map((each) => each.slice(before.length));
  const meant = sameNameElsewhere(name) ?? `${before}${nearest(part, [...known, ...hooks]) ?? part}${after}`;
  return findInPythonDocs(meant) && meant;
}

function whyUnknown(name: string, inventories: readonly Inventory[]): string {
  const [first] = name.split(".");
  const related = inventories.flatMap((each) => [...each.keys()]).filter((each) => each.split(".")[0] === first);
  if (related.length > 0) return `No inventory has the name "${name}"${didYouMean(name, related)}`;
  const advice = 'list the library\'s objects.inv under the setting "inventories"';
  if (isUndocumented(name)) return `Python's documentation has no page on "${name}"; ${advice}`;
  const meant = suggestionFromStubs(name);
  const hint = meant
    ? `; did you mean "${meant}"?`
    : findInStubs(first)
      ? ""
      : `; if it is another library's, ${advice}`;
  return `Typeshed has no name "${name}"${hint}`;
}

/** `sources` gives the path of an inventory for each address of documentation. They are read on first use. */
export function createResolver(sources: Readonly<Record<string, string>> = {}): Resolver {
  let inventories: Inventory[] | undefined;
  return (address) => {
    const [scheme, target] = address.split(/:(.*)/s);
    if (scheme.toLowerCase() === "pep") return resolvePep(target);
    const name = target.replace(/\(\)$/, "");
    if (!DOTTED_NAME.test(name)) return `"${address}" must give a dotted name, as in py:collections.abc.Iterable`;
    inventories ??= Object.entries(sources).map(([base, path]) => readInventory(path, base));
    const found = inventories.find((each) => each.has(name))?.get(name) ?? findInPythonDocs(name);
    if (!found) return whyUnknown(name, inventories);
    return { url: found.url, label: found.isFunction ? `${name}()` : name, isCode: true };
  };
}

export function withLinks(verdict: PageVerdict, resolve: Resolver): PageVerdict {
  const links = new Map<string, ResolvedLink>();
  const failures = [...verdict.failures];
  for (const { address, line, isInHeading, mustBeClass } of verdict.references ?? []) {
    const link = links.get(address) ?? resolve(address);
    if (typeof link === "string") failures.push(malformed(line, link));
    else if (mustBeClass && !classInStubs(address.slice("py:".length)))
      failures.push(malformed(line, `"${link.label}" is not a class of the standard library`));
    else links.set(address, link);
    if (isInHeading) failures.push(malformed(line, "A heading cannot hold a link; put it in the text below"));
  }
  return { ...verdict, links, failures: failures.sort((a, b) => a.line - b.line) };
}
