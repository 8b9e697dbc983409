/** Messages about narrowing, and the names of the classes that it makes up. */
import type { Type } from "../../types/model.ts";
import { formatBare } from "../format.ts";
import type { Message } from "../reporter.ts";

function listed(names: readonly string[]): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length === 2
    ? quoted.join(" and ")
    : `${quoted.slice(0, -1).join(", ")}, and ${quoted[quoted.length - 1]}`;
}

export const subclassName = (bases: readonly Type[]): string =>
  `<subclass of ${listed(bases.map((base) => formatBare(base, { verbosity: 2 })))}>`;
export const callableSubclassName = (name: string): string => `<callable subtype of ${name}>`;

export const impossibleSubclass = (names: readonly string[], reason: string): Message => ({
  text: `Subclass of ${listed(names)} cannot exist: ${reason}`,
  code: "unreachable",
});
export const isFinal = (name: string): string => `"${name}" is final`;
export const DISJOINT_BASES = "have distinct disjoint bases";
export const BAD_ORDER = "would have inconsistent method resolution order";
export const BAD_SIGNATURES = "would have incompatible method signatures";

export const guardNeedsPositional = (kind: "guard" | "narrower"): Message => ({
  text: `Type ${kind} requires positional argument`,
  code: "misc",
});
