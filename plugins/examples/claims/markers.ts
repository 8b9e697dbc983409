/** The ways in which a comment can start a claim. */
import { isErrorCode } from "../../../checker/diagnostics/codes.ts";

export interface Marked {
  /** `none` is a loose `# OK`. */
  readonly severity: "error" | "note" | "raises" | "none";
  /** `mypy` is mypy's own line, pasted. The words of a `loose` claim are the author's, and are not compared. */
  readonly spelling: "ours" | "mypy" | "loose";
  readonly column: number | undefined;
  /** What follows the marker. */
  readonly rest: string;
  /** The brackets of `# R[3.8,3.9]:`, as written. */
  readonly versions?: string;
}

export const MARKER = /^#\s*(?:([EN]):(?:(\d+):)?|R(\[[^\]]*\])?:|(?=Revealed type is\b))\s*/;
const MYPYS_MARKER = /^#\s*(?:(error):|note:(?=\s*Revealed type is\b))\s*/;
/** After it comes nothing, or a mark: `# error handling` and `# Error-prone` are prose. */
const LOOSE_MARKER =
  /^#\s*(?:((?:[Tt]ype(?:[ -]check(?:er|ing)?)?[ -])?(?:[Ee]rror|ERROR)|TYPE ERROR|E)|OK|[Oo]k)(?=\s*$|\s*[:!,([]|\.(?:\s|$)|\s+[-–—])[\s:!,.]*/;
const LOOSE_REVEAL = /^#\s*[Rr]evealed:\s*/;

/** The `[code]` that ends a claim's text. One of a plugin's has a hyphen. */
export function codeAtEnd(text: string): string | undefined {
  const code = /(?:^|\s)\[([a-z]+(?:-[a-z]+)*)\][\s\\]*$/.exec(text)?.[1];
  return code && (isErrorCode(code) || code.includes("-")) ? code : undefined;
}

/** No more words can follow, so a comment below it is an ordinary one. */
export function isComplete(text: string): boolean {
  return codeAtEnd(text) !== undefined || /^Revealed type is (?:"[^"]*"|'.*'|".*[^[\s,]")$/.test(text);
}

/** `text` is one comment, with its `#`. */
export function readMarker(text: string): Marked | undefined {
  const ours = MARKER.exec(text);
  if (ours) {
    const [whole, letter, column, versions] = ours;
    const severity = letter === "E" ? "error" : letter === "N" || !whole.includes("R") ? "note" : "raises";
    return {
      severity,
      spelling: "ours",
      column: column ? Number(column) : undefined,
      rest: text.slice(whole.length),
      versions,
    };
  }
  const [whole, isError] = MYPYS_MARKER.exec(text) ?? [];
  if (!whole || (isError && !isErrorCode(codeAtEnd(text) ?? ""))) return undefined;
  return { severity: isError ? "error" : "note", spelling: "mypy", column: undefined, rest: text.slice(whole.length) };
}

/** `before` is the code on its line. A remark on a line of its own may as well be about the line below, and claims nothing. */
export function readLooseMarker(text: string, before: string): Marked | undefined {
  const strict = readMarker(text);
  if (strict || before.trim() === "") return strict?.severity === "error" ? { ...strict, spelling: "loose" } : strict;
  const reveal = before.includes("reveal_type") ? LOOSE_REVEAL.exec(text) : null;
  const [whole, isError] = reveal ?? LOOSE_MARKER.exec(text) ?? [];
  if (!whole) return undefined;
  const severity = reveal ? "note" : isError ? "error" : "none";
  return { severity, spelling: "loose", column: undefined, rest: text.slice(whole.length) };
}

/** The end of a table's cell, an element or a template literal. */
const MARKUP_AT_END = /(?<=\])\s*[|<`].*/s;

/** Where a claim starts in a line of any text, or -1. It asks no tokenizer, and so cannot be misled by one. */
export function indexOfClaim(line: string): number {
  for (const { index } of line.matchAll(/(?<![#\\&])#[ \t]*(?:[ENR]|error:|note:)/g))
    if (
      readMarker(
        line
          .slice(index)
          .replace(/(?<=.)\s#.*/s, "")
          .replace(MARKUP_AT_END, ""),
      )
    )
      return index;
  return -1;
}

export function holdsClaim(text: string): boolean {
  return text.includes("#") && text.split("\n").some((line) => indexOfClaim(line) >= 0);
}
