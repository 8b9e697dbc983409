/** Writes a literal's value as Python would. */
import type { LiteralType } from "../types/model.ts";
import { isEnumClass } from "../types/queries.ts";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };
const UNPRINTABLE_OR_BACKSLASH = /[\\\p{C}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

function escapeCharacter(character: string): string {
  const point = character.codePointAt(0) ?? 0;
  const [prefix, width] = point < 0x100 ? ["x", 2] : point < 0x10000 ? ["u", 4] : ["U", 8];
  return ESCAPES[character] ?? `\\${prefix}${point.toString(16).padStart(width, "0")}`;
}

function quoted(escaped: string): string {
  return escaped.includes("'") && !escaped.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** Python's `repr` of a string. */
export function stringRepr(text: string): string {
  return quoted(text.replace(UNPRINTABLE_OR_BACKSLASH, escapeCharacter));
}

/** `className` is how an enum member's class is to be named. */
export function literalText({ value, fallback }: LiteralType, className: string): string {
  if (isEnumClass(fallback.class)) return `${className}.${value}`;
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return Number.isInteger(value) ? value.toFixed(1) : String(value);
  if (typeof value === "bigint") return String(value);
  if (fallback.class.fullName !== "builtins.bytes") return stringRepr(value);
  // mypy keeps bytes as the text of their `repr`, and escapes that once more.
  return `b${stringRepr(quoted(value.replace(/[^ -[\]-~]/g, escapeCharacter)).slice(1, -1))}`;
}
