/** Explains the characters that a word processor or a web page leaves in pasted code, most of which cannot be seen. */
import type { Diagnostic } from "../../checker/index.ts";
import { malformed, type Failure } from "./failure.ts";

const KINDS: readonly (readonly [pattern: RegExp, name: string, remedy: string])[] = [
  [/[\u00A0\u2007\u202F]/, "a no-break space", "type an ordinary space instead"],
  [/(?! )\p{Zs}/u, "a typographic space", "type an ordinary space instead"],
  [/[\p{Cf}\p{Zl}\p{Zp}]/u, "an invisible character", "delete it"],
  [/[“”‘’]/, "a curly quote", "type a straight one instead"],
  [/[–—−]/, "a dash", "type a hyphen instead"],
];

function explained(character: string, column: number): string | undefined {
  const [, name, remedy] = KINDS.find(([pattern]) => pattern.test(character)) ?? [];
  const point = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return name && `There is ${name} (U+${point}) at column ${column}; ${remedy}`;
}

/** The cause of a syntax error, if it is such a character. Lines count within the code. */
export function pastedCharacter(code: string, diagnostics: readonly Diagnostic[]): Failure | undefined {
  const { line, column } = diagnostics.find((each) => each.code === "syntax") ?? {};
  const cause = line && column && explained([...(code.split("\n")[line - 1] ?? "")][column - 1] ?? "", column);
  return cause ? malformed(line, cause) : undefined;
}

/** Such a space in a line's indentation hides the block from every reader of the page. */
export function pastedIndentation({ text, number }: { text: string; number: number }): Failure | undefined {
  const index = text.search(/[^ \t>]/);
  return /\p{Zs}/u.test(text.charAt(index)) ? malformed(number, explained(text[index], index + 1) ?? "") : undefined;
}
