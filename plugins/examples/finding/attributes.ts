/** Reads the attributes after a fence's language. */
import { distance } from "fastest-levenshtein";

export interface Attributes {
  readonly switches: ReadonlySet<string>;
  readonly values: ReadonlyMap<string, string>;
  /** It has one of ours, and so asks to be checked. */
  readonly isOurs: boolean;
  readonly problems: readonly string[];
}

const SWITCHES = ["check", "nocheck", "continue", "hidden"];
const VALUES = ["example", "flags", "python", "run"];
const ATTRIBUTE = /(\{[^}]*\})|([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const VERSION = /^3\.\d+$/;

/** The attribute of ours that this is a slip for. Other tools' attributes are none of our business. */
function meant(name: string): string | undefined {
  const lower = name.toLowerCase();
  const isNear = (known: string): boolean =>
    distance(lower, known) <= (known.length > 6 ? 2 : known.length > 3 ? 1 : 0);
  return [...SWITCHES, ...VALUES].toSorted((a, b) => distance(lower, a) - distance(lower, b)).find(isNear);
}

function problemWith(name: string, value: string | undefined): string | undefined {
  if (SWITCHES.includes(name)) return value === undefined ? undefined : `The attribute "${name}" takes no value`;
  if (!VALUES.includes(name)) {
    const known = meant(name);
    return known && `Unknown attribute "${name}"; did you mean "${known}"?`;
  }
  if (value === undefined || (value === "" && name !== "flags"))
    return `The attribute "${name}" needs a value, as in ${name}="..."`;
  if (/^["'“”‘’]/.test(value)) return `The value of "${name}" needs a straight quote at each end`;
  const versions = name === "python" ? [value] : name === "run" ? value.trim().split(/[\s,]+/) : [];
  return versions.every((version) => VERSION.test(version))
    ? undefined
    : `The attribute "${name}" takes a version such as 3.12, not "${value}"`;
}

/** In a comment of our own, no attribute can be another tool's. */
export function foreignAttributes(meta: string): string[] {
  const known = [...SWITCHES, ...VALUES, "title", "showLineNumbers"];
  return [...meta.matchAll(ATTRIBUTE)]
    .filter(([, lines, name]) => !lines && !known.includes(name) && !meant(name))
    .map(([, , name]) => `Unknown attribute "${name}"; the attributes are ${known.join(", ")}`);
}

export function readAttributes(meta: string): Attributes {
  const switches = new Set<string>();
  const values = new Map<string, string>();
  const problems: string[] = [];
  for (const [, lines, name, ...written] of meta.matchAll(ATTRIBUTE)) {
    const value = (written as (string | undefined)[]).find((each) => each !== undefined);
    const problem = lines ? undefined : problemWith(name, value);
    if (problem) problems.push(problem);
    else if (lines) values.set("highlight", lines.slice(1, -1));
    else if (value === undefined) switches.add(name);
    else values.set(name, value);
  }
  if (switches.has("nocheck") && switches.has("check")) problems.push('A block cannot have both "check" and "nocheck"');
  return {
    switches,
    values,
    problems,
    isOurs: SWITCHES.some((name) => switches.has(name)) || VALUES.some((name) => values.has(name)),
  };
}
