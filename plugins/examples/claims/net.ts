/** The last net: it reads the page's plain lines, so that a claim is caught even where the block finder is wrong. */
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import { malformed, type Failure } from "../failure.ts";
import { statementsOf } from "../finding/python.ts";
import { isLikeAMessage } from "./annotations.ts";
import { indexOfClaim } from "./markers.ts";

/** By line: `settled` if it was checked or is exempt, else why a claim there goes unchecked. Other lines are in no block. */
export type Coverage = ReadonlyMap<number, "settled" | { readonly why: string }>;

const IN_NO_BLOCK =
  "it stands in nothing that is read as a block of code. Put it in a fence or a directive for Python, or else in inline code";
/** Inline code and comments. A template literal of JavaScript, and a fence that was not read as one, are neither. */
const NO_CODE_LINES =
  /\\`|(?<![{=]\s*|`)(?:(`{1,2})(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\1|(`{3,}).*?[^`\n]\2)(?!`)|(?<!<pre[^<>]*>\s*)<code>.*?<\/code>|<!--(?:(?!\n\s*\n)[^])*?-->|\{\/\*.*?\*\/\}/g;
const MARKS_BEFORE = /^(?:[\s>|*+:-]|\d+[.)]\s|\.{3}\s|<\/?[A-Za-z][^<>]*>|\{`)*/;
/** Code may start after one of these: the edge of a cell, a tag, or an opening quote. */
const EDGE = /\|\s|\s{2,}|>|=["']|["`]/g;
const STATEMENT = /[=(]|^(?:import|from|return|raise|class|del|assert|for|if|while|with|yield|await|@)\b/;
const MOST_EDGES = 20;

/** Prose has words side by side, and Python has not. A line of a longer statement does not parse, so its claim must be unmistakable. */
function isCode(text: string, claim: string): boolean {
  const { tokens } = tokenize(text.replace(/^(?:match|case|type|lazy)\s/, ""));
  const isValue = (index: number): boolean => ["name", "number", "string"].includes(tokens[index]?.kind);
  if (text === "" || tokens.some(({ kind }, index) => isValue(index) && isValue(index + 1) && kind !== "string"))
    return false;
  return isLikeAMessage(claim) || (STATEMENT.test(text) && statementsOf(text.replace(/:$/, ": pass")) !== undefined);
}

/** `lines` have no inline code. */
function isClaimOnCode(lines: readonly string[], index: number): boolean {
  const at = indexOfClaim(lines[index]);
  if (at < 0) return false;
  const claim = lines[index]
    .slice(at)
    .replace(/^#\s*\w+:|(?<=\]).*|\s*[|<`][^"]*$/g, "")
    .trim();
  const own = lines[index].slice(0, at);
  // The part of an address, as in page.md#E:1.
  if (/\S$/.test(own) && !isLikeAMessage(claim)) return false;
  // One that stands alone is about the line above.
  const before = own.replace(MARKS_BEFORE, "") === "" ? (lines[index - 1]?.split("#")[0] ?? "") : own;
  const ends = [...before.trimEnd().matchAll(EDGE)]
    .slice(-MOST_EDGES)
    .map(({ 0: edge, index: start }) => before.slice(start + edge.length));
  return [before, ...ends.filter((text) => STATEMENT.test(text))].some((text) =>
    isCode(text.replace(MARKS_BEFORE, "").trim(), claim),
  );
}

export function uncheckedClaims(lines: readonly string[], coverage: Coverage): Failure[] {
  const open = lines.flatMap((text, index) =>
    coverage.get(index + 1) !== "settled" && indexOfClaim(text) >= 0 ? index : [],
  );
  if (open.length === 0) return [];
  const outside = lines
    .map((text, index) => (coverage.has(index + 1) ? "" : text))
    .join("\n")
    .replace(NO_CODE_LINES, (hidden) => hidden.replace(/[^\n]+/g, "a b"))
    .split("\n");
  return open.flatMap((index) => {
    const known = coverage.get(index + 1);
    const report = (why: string): Failure => ({
      ...malformed(index + 1, `This claim is not checked: ${why}`),
      cause: "claim not checked",
    });
    if (typeof known === "object") return report(known.why);
    return isClaimOnCode(outside, index) ? report(IN_NO_BLOCK) : [];
  });
}
