/** The notes that explain why one type does not fit another. */
import type { Message } from "../reporter.ts";
import type { ErrorCode } from "../codes.ts";

export const TUPLE_ITEMS_SHOWN = 3;

export function withDetails(
  text: string,
  details: readonly string[],
  code: ErrorCode,
  notes: readonly string[],
): Message {
  return { text: details.length > 0 ? `${text} (${details.join(", ")})` : text, code, notes };
}

export const missingAwait = (code: ErrorCode): Message => ({ text: 'Maybe you forgot to use "await"?', code });

export const invariantClass = (name: string, suggestion: string): string[] => [
  `"${name}" is invariant -- see https://mypy.readthedocs.io/en/stable/common_issues.html#variance`,
  `Consider using ${suggestion}`,
];
export const COVARIANT_SEQUENCE = '"Sequence" instead, which is covariant';
export const COVARIANT_MAPPING = '"Mapping" instead, which is covariant in the value type';

export const NUMERIC_TOWER: readonly string[] = [
  'Types from "numbers" are not supported for static type checking',
  "See https://peps.python.org/pep-0484/#the-numeric-tower",
  "Consider using a protocol instead, such as typing.SupportsFloat",
];

export const itemsNotInUnion = (items: readonly string[]): string =>
  `Item${items.length > 1 ? "s" : ""} in the first union not in the second: ${items.join(", ")}`;

export const incompatibleTupleItems = (count: number): string =>
  `${count} tuple items are incompatible${count > TUPLE_ITEMS_SHOWN ? `; ${count - TUPLE_ITEMS_SHOWN} items are omitted` : ""}`;
export const tupleItemMismatch = (index: number, actual: string, expected: string): string =>
  `Expression tuple item ${index} has type ${actual}; ${expected} expected; `;

export const callMemberType = (owner: string, type: string): string => `"${owner}.__call__" has type ${type}`;

export const namedArgumentsHint = (name: string, parameters: readonly string[]): string =>
  `This is likely because "${name}" has named arguments: ${parameters.map((each) => `"${each}"`).join(", ")}. Consider marking them positional-only`;

export const incompatibleConstructor = (name: string, protocol: string): string =>
  `"${name}" has constructor incompatible with "__call__" of "${protocol}"`;

export const missingMembers = (name: string, protocol: string, members: readonly string[]): string[] => [
  `"${name}" is missing following "${protocol}" protocol member${members.length > 1 ? "s" : ""}:`,
  `    ${members.join(", ")}`,
];

export const conflictsHeading = (owner: string): string => `Following member(s) of ${owner} have conflicts:`;
export const memberConflict = (name: string, expected: string, actual: string): string =>
  `    ${name}: expected ${expected}, got ${actual}`;
export const setterConflict = (name: string, expected: string, actual: string): string =>
  `    ${name}: expected setter type ${expected}, got ${actual}`;
export const SETTERS_ARE_CONTRAVARIANT = "    Setter types should behave contravariantly";
export const signatureConflict = (expected: readonly string[], actual: readonly string[]): string[] => [
  "    Expected:",
  ...expected,
  "    Got:",
  ...actual,
];
export const moreConflicts = (count: number): string => `    <${count} more conflict(s) not shown>`;

export const TRAIT_CONFLICTS = {
  "wants-instance-variable": (protocol, name) =>
    `Protocol member ${protocol}.${name} expected instance variable, got class variable`,
  "wants-class-variable": (protocol, name) =>
    `Protocol member ${protocol}.${name} expected class variable, got instance variable`,
  "wants-settable": (protocol, name) =>
    `Protocol member ${protocol}.${name} expected settable variable, got read-only attribute`,
  "wants-class-or-static": (protocol, name) => `Protocol member ${protocol}.${name} expected class or static method`,
  "instance-variable-on-class": (_protocol, name, owner) =>
    `Only class variables allowed for class object access on protocols, ${name} is an instance variable of "${owner}"`,
  "class-variable-on-class": (protocol, name) =>
    `ClassVar protocol member ${protocol}.${name} can never be matched by a class object`,
} satisfies Record<string, (protocol: string, name: string, owner: string) => string>;
