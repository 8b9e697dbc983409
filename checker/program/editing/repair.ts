/** Makes half-typed code parse, so that it can be checked as far as the cursor. Nothing before the cursor moves. */
import { parseModule } from "../../syntax/parser.ts";
import { tokenize } from "../../syntax/tokenizer.ts";
import type { Token } from "../../syntax/tokens.ts";

/** A bracket, or an f-string, that is open at the cursor. */
export interface OpenBracket {
  readonly text: string;
  readonly before: Token | undefined;
  /** What stands directly inside it, cut at its commas. */
  readonly items: Token[][];
}

const CLOSERS: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** What a keyword argument, a key, a condition, a loop's target and an imported module still need. */
const PHRASE_ENDINGS = ["", "=0", ": 0", " else 0", " in ()", " import _"];
/** A header may have its body already, or not. */
const LINE_ENDINGS = ["", ":", ": pass"];

/** Outermost first. */
export function openBrackets(head: string): OpenBracket[] {
  const { tokens } = tokenize(head);
  const open: OpenBracket[] = [];
  tokens.forEach((token, index) => {
    const text = token.kind === "operator" ? token.text : "";
    if (text === ")" || text === "]" || text === "}" || token.kind === "f-string-end") open.pop();
    else if (text === ",") open.at(-1)?.items.push([]);
    else open.at(-1)?.items.at(-1)?.push(token);
    if (CLOSERS[text] || token.kind === "f-string-start")
      open.push({ text: token.text, before: tokens[index - 1], items: [[]] });
  });
  return open;
}

/** The best first: the text as it is, then with the line finished, and only then without the lines below. */
function* attempts(head: string, tail: string): Generator<string> {
  for (const phrase of PHRASE_ENDINGS) yield head + phrase + tail;
  const closers = openBrackets(head).map(({ text }) => CLOSERS[text] ?? text.replace(/^\w+/, ""));
  const closed = closers.reverse().join("");
  for (const below of [tail.replace(/^.*/, ""), "\n"])
    for (const phrase of PHRASE_ENDINGS) for (const line of LINE_ENDINGS) yield head + phrase + closed + line + below;
}

/** `head` and `tail` are the text on either side of the cursor. Gives nothing if the fault lies further up. */
export function repaired(head: string, tail: string): string | undefined {
  for (const text of attempts(head, tail))
    if (!parseModule(text).problems.some(({ isBlocker }) => isBlocker)) return text;
  return undefined;
}
