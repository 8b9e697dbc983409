/** Reads the attributes after a fence's language. */
import { distance } from "fastest-levenshtein";

export interface Attributes {
  readonly switches: ReadonlySet<string>;
  readonly values: ReadonlyMap<string, string>;
  /** It has one of ours, and so asks to be checked. */
  readonly isOurs: boolean;
  readonly problems: readonly string[];
}

const SWITCHES = ["check", "nocheck", "continue", "hidden", "exercise", "solution"];
const VALUES = ["example", "flags", "python", "run"];
/** What each cannot stand beside. A solution takes its place and its settings from its exercise. */
const CONFLICTS = {
  check: ["nocheck"],
  exercise: ["nocheck", "hidden", "solution"],
  solution: ["nocheck", "continue", ...VALUES],
};
const ATTRIBUTE = /(\{[^}]*\})|([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const VERSION = /^3\.\d+$/;

/** The attribute of ours that this is a slip for. Other tools' attributes are none of our business. */
function meant(name: string): string | undefined {
  const lower = name.toLowerCase();
  const isNear = (known: string): boolean =>
    distance(lower, known) <= (known.length > 6 ? 2 : known.length > 3 ? 1 : 0);
  // Pages use words near these two as titles.
  return [...SWITCHES, ...VALUES]
    .filter((known) => known !== "exercise" && known !== "solution")
    .toSorted((a, b) => distance(lower, a) - distance(lower, b))
    .find(isNear);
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

type Written = readonly [name: string, value: string | undefined];

/** Braces hold either lines to highlight, or more attributes. */
function attributesIn(meta: string): Written[] {
  return [...meta.matchAll(ATTRIBUTE)].flatMap(([, braces, name, ...values]): Written[] => {
    if (!braces) return [[name, (values as (string | undefined)[]).find((each) => each !== undefined)]];
    const inside = braces.slice(1, -1);
    return /^[\d\s,-]*$/.test(inside) ? [["highlight", inside]] : attributesIn(inside.replaceAll("{", " "));
  });
}

/** In a comment of our own, no attribute can be another tool's. */
export function foreignAttributes(meta: string): string[] {
  const known = [...SWITCHES, ...VALUES, "title", "showLineNumbers"];
  return attributesIn(meta)
    .filter(([name]) => name !== "highlight" && !known.includes(name) && !meant(name))
    .map(([name]) => `Unknown attribute "${name}"; the attributes are ${known.join(", ")}`);
}

/** Such as the title of a tab. But one word in lower case that is nearly a switch, such as `chek`, is a slip. */
function plainWordsAmong(written: readonly Written[]): Written[] {
  const words = written.filter(([name, value]) => value === undefined && !SWITCHES.includes(name));
  const [first] = words.filter(([name]) => name !== "showLineNumbers");
  const isSlip = words.length <= 2 && /^[a-z-]+$/.test(first?.[0] ?? "") && SWITCHES.includes(meant(first[0]) ?? "");
  return isSlip ? [] : words;
}

export function readAttributes(meta: string, { hasClaims = true } = {}): Attributes {
  const switches = new Set<string>();
  const values = new Map<string, string>();
  const problems: string[] = [];
  const written = attributesIn(meta);
  const plain = hasClaims ? [] : plainWordsAmong(written);
  for (const attribute of written) {
    const [name, value] = attribute;
    const problem = problemWith(name, value);
    if (problem && !plain.includes(attribute)) problems.push(problem);
    else if (value === undefined) switches.add(name);
    else values.set(name, value);
  }
  for (const [name, others] of Object.entries(CONFLICTS))
    for (const other of switches.has(name) ? others : [])
      if (switches.has(other) || values.has(other)) problems.push(`A block cannot have both "${name}" and "${other}"`);
  return {
    switches,
    values,
    problems,
    isOurs: SWITCHES.some((name) => switches.has(name)) || VALUES.some((name) => values.has(name)),
  };
}

/** `info` is all that follows a fence's opening marks. What is left is the language, and what other tools know. */
export function withoutOurAttributes(info: string): string {
  const kept = info.replace(ATTRIBUTE, (whole, braces: string | undefined, name: string) => {
    if (braces) return `{${withoutOurAttributes(braces.slice(1, -1))}}`;
    const isOurs = SWITCHES.includes(name) || name === "showLineNumbers" || (VALUES.includes(name) && whole !== name);
    return isOurs ? "" : whole;
  });
  return kept.replace(/\{[\d\s,-]*\}(?=\s|$)/g, "").trimEnd();
}
