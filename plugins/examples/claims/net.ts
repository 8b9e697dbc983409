/** The last net: it reads the page's plain lines, so that a claim is caught even where the block finder is wrong. */
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import { malformed, type Failure } from "../failure.ts";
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
const STATEMENT = /[=(]|^(?:import|from|return|raise|class|del|assert|for|if|while|with|yield|await|@)\b/;

/** Prose has words side by side, and Python has not. */
function isCode(before: string, claim: string): boolean {
  const text = before
    .replace(/^.*(?:\|\s|[={]\s*`|>(?=\w))/, (cut) => (/^\s*[|<]|`/.test(cut) ? "" : cut))
    .replace(MARKS_BEFORE, "")
    .trim();
  const { tokens } = tokenize(text.replace(/^(?:match|case|type|lazy)\s/, ""));
  const isValue = (index: number): boolean => ["name", "number", "string"].includes(tokens[index]?.kind);
  const isProse = tokens.some(({ kind }, index) => isValue(index) && isValue(index + 1) && kind !== "string");
  return text !== "" && !isProse && (STATEMENT.test(text) || isLikeAMessage(claim));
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
    const at = indexOfClaim(outside[index]);
    if (at < 0) return [];
    const [before, claim] = [
      outside[index].slice(0, at),
      outside[index]
        .slice(at)
        .replace(/^#\s*\w+:|\s*[|<`][^"]*$/g, "")
        .trim(),
    ];
    // One that stands alone is about the line above.
    const code = before.replace(MARKS_BEFORE, "") === "" ? (outside[index - 1]?.split("#")[0] ?? "") : before;
    return isCode(code, claim) ? report(IN_NO_BLOCK) : [];
  });
}
