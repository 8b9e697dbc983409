/**
 * The block structure of Markdown: CommonMark's, by markdown-it, with small rules for what MDX, MkDocs and MyST add.
 * It gives the leaves, without the quotes and lists around them. Nothing inline is parsed.
 */
import MarkdownIt, { type StateBlock, type Token } from "markdown-it";
import { holdsNoMarkup } from "../directives.ts";
import { joined, type Line } from "../lines.ts";

export type Leaf =
  | { readonly kind: "text" | "comment" | "indented"; readonly lines: readonly Line[] }
  | {
      readonly kind: "fence" | "component";
      readonly info: string;
      readonly line: number;
      readonly lines: readonly Line[];
      readonly isClosed: boolean;
    };

interface Reading {
  readonly lines: readonly Line[];
  readonly isMdx: boolean;
  /** The names of the elements that the page closes somewhere. */
  readonly closed: ReadonlySet<string>;
  /** The ends of comments that the rest of the page lacks. */
  readonly absent: Set<string>;
  /** How many elements and `:::` containers are open. */
  open: number;
}

type Rule = (state: StateBlock, start: number, end: number, isTrial: boolean) => boolean;

const CODE_INDENT = 4;
const OPENING = /^(?:(`{3,})([^`]*)|(~{3,})(.*)|(:{3,})([ \t]*\{([\w:-]+)\}.*))$/s;
/** Each with its end. Tags may stand before an HTML comment. */
const COMMENTS = [
  [/(?:<\/?[a-z][^<>\n]*>[ \t]*)*<!--/iy, "-->"],
  [/\{\s*\/\*/y, "*/"],
] as const;
/** MkDocs's admonitions and tabs, definitions and footnotes: what is indented below them is markup. */
const CONTAINER = /^(?:(?:!!!|\?\?\?\+?|===[+!]*)(?: .*)?$|:[ \t]+|\[\^[^\]]+\]:[ \t]*)/;
/** An element, a tag of Hugo, Jekyll or Markdoc, or a `:::` container. */
const OPENING_OR_CLOSING = /(?:\{\{[<%] *|\{% *|<)(\/|end)?([A-Za-z][\w.-]*)|^[ \t]*:{3,}(.*)$/gm;
const COMPONENT =
  /<CodeBlock\b([^>{]*(?:\{[^{}]*\}[^>{]*)*)>\s*\{\s*`((?:[^`\\$]|\$(?!\{))*)`\s*\}\s*<\/CodeBlock>[ \t]*$/my;

const readingOf = (state: StateBlock): Reading => state.env as unknown as Reading;
const startOf = (state: StateBlock, line: number): number => state.bMarks[line] + state.tShift[line];
const textOf = (state: StateBlock, line: number): string => state.src.slice(startOf(state, line), state.eMarks[line]);
const isOutside = (state: StateBlock, line: number): boolean =>
  !state.isEmpty(line) && state.sCount[line] < state.blkIndent;

function linesOf(state: StateBlock, start: number, end: number, indent: number): Line[] {
  return readingOf(state)
    .lines.slice(start, end)
    .map(({ number }, index) => ({
      text: state.getLines(start + index, start + index + 1, indent, false),
      column: 0,
      number,
    }));
}

function emit(state: StateBlock, end: number, leaf: Leaf): true {
  state.push("leaf", "", 0).meta = { leaf };
  state.line = end;
  return true;
}

/** MDX has no indented code, and pages for it end in `.md` too: within an element, indentation is taken as layout. */
function isIndentedCode(state: StateBlock, line: number): boolean {
  const { isMdx, open } = readingOf(state);
  return state.sCount[line] - state.blkIndent >= CODE_INDENT && !isMdx && open <= 0;
}

/** The line that holds an offset, if the container reaches that far. */
function lineAt(state: StateBlock, offset: number, start: number, end: number): number | undefined {
  let line = start;
  while (line < end && state.eMarks[line] < offset) if (++line < end && isOutside(state, line)) return undefined;
  return line < end ? line : undefined;
}

const fence: Rule = (state, start, end, isTrial) => {
  const [marks, info, directive] = (OPENING.exec(textOf(state, start))?.slice(1) ?? []).filter(
    (part) => part !== undefined,
  );
  if (!marks || (directive && directive !== "eval-rst" && !holdsNoMarkup(directive))) return false;
  if (isTrial) return true;
  const { isMdx, lines } = readingOf(state);
  const indent = state.sCount[start];
  let [last, isClosed, swallowsAnother] = [start + 1, false, false];
  for (; last < end && !isOutside(state, last); last++) {
    const text = textOf(state, last).trimEnd();
    if (!text.startsWith(marks)) continue;
    // Outside MDX, the deeper fence of a docstring closes nothing.
    isClosed = text === marks[0].repeat(text.length) && (isMdx || state.sCount[last] - indent < CODE_INDENT);
    if (isClosed) break;
    // A forgotten closing line shows as the next block's opening line inside this one.
    swallowsAnother ||= state.sCount[last] <= indent && /^[\w{]/.test(text.slice(marks.length));
  }
  const body = linesOf(state, start + 1, last, indent);
  const leaf = {
    kind: "fence",
    info,
    line: lines[start].number,
    lines: body,
    isClosed: isClosed && !swallowsAnother,
  } as const;
  return emit(state, last + Number(isClosed), leaf);
};

/** One that is never closed hides nothing. */
const comment: Rule = (state, start, end, isTrial) => {
  const { absent } = readingOf(state);
  for (const [opening, closing] of COMMENTS) {
    opening.lastIndex = startOf(state, start);
    if (absent.has(closing) || !opening.test(state.src)) continue;
    const [from, to] = [opening.lastIndex, state.src.indexOf(closing, opening.lastIndex - 2)];
    if (to < 0) absent.add(closing);
    const [first, last] = [from, to].map((offset) => (to < 0 ? undefined : lineAt(state, offset, start, end)));
    if (first === undefined || last === undefined) continue;
    if (isTrial) return true;
    const lines = linesOf(state, first, last + 1, state.blkIndent);
    const cutEnd = lines[last - first].text.length - (state.eMarks[last] - to);
    lines[last - first] = { ...lines[last - first], text: lines[last - first].text.slice(0, Math.max(0, cutEnd)) };
    lines[0] = { ...lines[0], text: state.src.slice(from, Math.min(to, state.eMarks[first])) };
    emit(state, last + 1, { kind: "comment", lines });
    return continueAfterComment(state, last, to + closing.length);
  }
  return false;
};

/** The rest of the line may be text, or the next comment. */
function continueAfterComment(state: StateBlock, line: number, offset: number): true {
  const rest = state.src.slice(offset, state.eMarks[line]).replace(/^\s*\}?\s*/, "");
  if (rest === "") return true;
  const shift = state.tShift[line];
  state.tShift[line] = state.eMarks[line] - rest.length - state.bMarks[line];
  const { number } = readingOf(state).lines[line];
  // Comments that follow on the same line are left to the text, which keeps the stack flat.
  const isOpen = COMMENTS.some(([, closing]) => !rest.includes(closing)) && !/-->|\*\//.test(rest);
  if (!isOpen || !comment(state, line, state.lineMax, false))
    emit(state, line + 1, { kind: "text", lines: [{ text: rest, column: 0, number }] });
  state.tShift[line] = shift;
  return true;
}

/** MyST's comment. Only our set-up goes on over several lines. */
const lineComment: Rule = (state, start, end, isTrial) => {
  if (state.src[startOf(state, start)] !== "%") return false;
  if (isTrial) return true;
  let last = start + 1;
  if (/^%\s*typeproof-setup/.test(textOf(state, start)))
    while (last < end && /^%(?!\s*typeproof)/.test(textOf(state, last)) && !isOutside(state, last)) last++;
  const lines = linesOf(state, start, last, 0).map((line, index) => ({
    ...line,
    text: textOf(state, start + index).slice(1),
  }));
  return emit(state, last, { kind: "comment", lines });
};

/** `<CodeBlock language="python">` around a template literal that has no escapes. */
const component: Rule = (state, start, end, isTrial) => {
  COMPONENT.lastIndex = startOf(state, start);
  const [whole, props = "", code = ""] = COMPONENT.exec(state.src) ?? [];
  const last = whole && lineAt(state, COMPONENT.lastIndex, start, end);
  if (!whole || typeof last !== "number") return false;
  if (isTrial) return true;
  const prop = (name: string): string => new RegExp(`\\b${name}=(["'])(.*?)\\1`).exec(props)?.[2] ?? "";
  const title = prop("title") && `title="${prop("title")}"`;
  const first = start + whole.slice(0, whole.indexOf("`", props.length)).split("\n").length - 1;
  const { lines } = readingOf(state);
  const body = code.split("\n").map((text, index) => ({ text, column: 0, number: lines[first + index].number }));
  const info = `${prop("language") || prop("className").replace("language-", "")} ${title} ${prop("metastring")}`;
  return emit(state, last + 1, { kind: "component", info, line: lines[start].number, lines: body, isClosed: true });
};

const container: Rule = (state, start, end, isTrial) => {
  const text = textOf(state, start);
  const mark = CONTAINER.exec(text)?.[0];
  if (!mark || /^=+\s*$/.test(text)) return false;
  if (isTrial) return true;
  const [outer, shift, count] = [state.blkIndent, state.tShift[start], state.sCount[start]];
  const hasContent = mark.length < text.length;
  const { number } = readingOf(state).lines[start];
  emit(state, start + 1, { kind: "text", lines: [{ text: mark, column: 0, number }] });
  state.blkIndent =
    count +
    (hasContent && mark.startsWith(":") ? Math.min(mark.replace("\t", "   ").length, CODE_INDENT) : CODE_INDENT);
  [state.tShift[start], state.sCount[start]] = [shift + mark.length, state.blkIndent];
  state.level++;
  state.md.block.tokenize(state, hasContent ? start : start + 1, end);
  state.level--;
  [state.blkIndent, state.tShift[start], state.sCount[start]] = [outer, shift, count];
  state.line = Math.max(state.line, start + 1);
  return true;
};

const indentedCode: Rule = (state, start, end) => {
  if (!isIndentedCode(state, start)) return false;
  let last = start;
  for (let line = start; line < end && (state.isEmpty(line) || isIndentedCode(state, line)); line++)
    if (!state.isEmpty(line)) last = line;
  return emit(state, last + 1, {
    kind: "indented",
    lines: linesOf(state, start, last + 1, state.blkIndent + CODE_INDENT),
  });
};

/** Where indentation is layout, CommonMark's own rules are shown the line without it. */
const deeplyIndented: Rule = (state, start, end) => {
  const outer = state.blkIndent;
  if (state.sCount[start] - outer < CODE_INDENT) return false;
  state.blkIndent = state.sCount[start];
  state.md.block.ruler.getRules("").some((rule) => rule(state, start, end, false));
  state.blkIndent = outer;
  return true;
};

/** A fence ends a paragraph however deeply it is indented, as it does in MDX and MkDocs. */
const paragraph: Rule = (state, start, end) => {
  const reading = readingOf(state);
  const enders = state.md.block.ruler.getRules("paragraph");
  const parent = state.parentType;
  state.parentType = "paragraph";
  let last = start + 1;
  const goesOn = (): boolean => state.sCount[last] < 0 || !enders.some((rule) => rule(state, last, end, true));
  while (last < end && !state.isEmpty(last) && goesOn()) last++;
  state.parentType = parent;
  const lines = linesOf(state, start, last, state.blkIndent);
  const marks = joined(lines)
    .replace(/`[^`]*`/g, "")
    .matchAll(OPENING_OR_CLOSING);
  for (const [, slash, name, label] of marks) {
    if (name === undefined || reading.closed.has(name)) reading.open += slash || label?.trim() === "" ? -1 : 1;
    reading.open = Math.max(0, reading.open);
  }
  const follows = last < end && !state.isEmpty(last) && isIndentedCode(state, last);
  emit(state, last, { kind: "text", lines });
  if (follows) [fence, comment, lineComment, component, container].some((rule) => rule(state, last, end, false));
  return true;
};

function createParser(): InstanceType<typeof MarkdownIt> {
  const parser = new MarkdownIt("zero", { maxNesting: 200 }).enable(["blockquote", "hr", "list", "heading"]);
  const { ruler } = parser.block;
  const alt = ["paragraph", "blockquote", "list"];
  ruler.before("blockquote", "indentedCode", indentedCode);
  for (const [name, rule] of Object.entries({ fence_: fence, comment, lineComment, component, container }))
    ruler.before("blockquote", name, rule, { alt });
  ruler.before("blockquote", "deeplyIndented", deeplyIndented);
  ruler.at("paragraph", paragraph);
  return parser;
}

let parser: ReturnType<typeof createParser> | undefined;

export function leavesOf(lines: readonly Line[], isMdx: boolean): Leaf[] {
  parser ??= createParser();
  const source = joined(lines);
  const closed = new Set([...source.matchAll(OPENING_OR_CLOSING)].flatMap(([, slash, name]) => (slash ? name : [])));
  const tokens: Token[] = [];
  parser.block.parse(`${source}\n`, parser, { lines, isMdx, closed, absent: new Set(), open: 0 }, tokens);
  return tokens.flatMap(({ type, meta, map }): Leaf[] => {
    if (type === "leaf") return [(meta as { leaf: Leaf }).leaf];
    return map && (type === "heading_open" || type === "hr") ? [{ kind: "text", lines: lines.slice(...map) }] : [];
  });
}
