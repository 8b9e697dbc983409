/** Reads the replacement fields of a `str.format` pattern. */
import * as messages from "../../diagnostics/messages/formatting.ts";
import type { Message } from "../../diagnostics/reporter.ts";

export interface Field {
  /** The argument's name or number; empty when numbering is automatic. */
  readonly key: string;
  /** What follows the key, as in `.name[0]`. */
  readonly accessors: string;
  readonly conversion: string | undefined;
  /** What follows the colon. */
  readonly specification: string;
  /** Absent unless the specification is in the standard mini-language. */
  readonly standard: { readonly hasNumericFlags: boolean; readonly character: string } | undefined;
}

const FIELD = /^(?<key>[^.[!:]*)(?<accessors>[^:!]+)?(?:!(?<conversion>[^:]))?(?::(?<specification>.*))?$/s;
const STANDARD_SPECIFICATION = /^(?:.?[<>=^])?(?<flags>[+\- ]?#?0?)\d*[_,]?(?:\.\d+)?(?<character>.)?$/s;

/** Nested fields follow the field that holds them. Gives the error instead if the pattern is malformed. */
export function parseFields(pattern: string, level: "outer" | "nested" = "outer"): Field[] | Message {
  const texts = splitFields(pattern);
  if (!Array.isArray(texts)) return texts;
  const fields: Field[] = [];
  for (const text of texts) {
    const groups: Partial<Record<string, string>> | undefined = FIELD.exec(text)?.groups;
    if (!groups) return messages.INVALID_FIELD;
    const { key = "", accessors = "", conversion, specification = "" } = groups;
    if (/[{}]/.test(key)) return messages.BRACE_IN_FIELD;
    const parts: Partial<Record<string, string>> | undefined = STANDARD_SPECIFICATION.exec(specification)?.groups;
    const standard = parts && { hasNumericFlags: Boolean(parts.flags), character: parts.character ?? "" };
    fields.push({ key, accessors, conversion, specification, standard });
    if (standard || !/[{}]/.test(specification)) continue;
    if (level === "nested") return messages.NESTED_TOO_DEEP;
    const inner = parseFields(specification, "nested");
    if (!Array.isArray(inner)) return inner;
    fields.push(...inner);
  }
  return fields;
}

/** The text between each pair of outermost braces. */
function splitFields(pattern: string): string[] | Message {
  const texts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < pattern.length; index++) {
    const brace = pattern[index];
    if (brace !== "{" && brace !== "}") continue;
    if (depth === 0 && pattern[index + 1] === brace) index++;
    else if (brace === "{") start = depth++ === 0 ? index + 1 : start;
    else if (depth === 0) return messages.UNEXPECTED_BRACE;
    else if (--depth === 0) texts.push(pattern.slice(start, index));
  }
  return depth > 0 ? messages.UNMATCHED_BRACE : texts;
}
