/** Finds the code blocks of reStructuredText. Other directives are read through, and literal text is passed over. */
import { malformed, type Failure } from "../failure.ts";
import { pastedIndentation } from "../pasted.ts";
import { addComment, addFence, dropComment, titleFrom, type Findings } from "./findings.ts";
import { dedented, indentOf, isBlank, joined, past, type Line } from "./lines.ts";

const TAB_WIDTH = 8;
export const CODE_DIRECTIVES = new Set(["code-block", "code", "sourcecode"]);
/** Their content is not markup. */
export const LITERAL_DIRECTIVES = new Set(
  "code-cell digraph graph graphviz literalinclude math mermaid parsed-literal raw testcleanup testcode testoutput testsetup".split(
    " ",
  ),
);
/** A bullet, a number or a field's name: a block may start on the same line. */
const ITEM_MARK = /^(?:[-*+•]|\(?(?:\d+|#|[a-zA-Z])[.)]|:[^:`]+:)(?=[ \t])/;
const DIRECTIVE = /^\.\.[ \t]+([\w:.+-]+?) ?::(?:[ \t]+(.*))?$/;
/** With a colon or a space too few, it is a comment. */
const NEAR_DIRECTIVE = /^\.\.\s+(?:code|code-block|sourcecode):{0,2}\s*py/i;
const CLAIM = /#\s*(?:[EN]:|Revealed type is)/;
const OPTION = /^:([\w-]+):(?:[ \t]+(.*))?$/;

/** The line from where its own block starts. */
function contentOf(line: Line): Line {
  for (;;) {
    line = dedented(line, Infinity, TAB_WIDTH);
    const mark = ITEM_MARK.exec(line.text);
    if (!mark) return line;
    line = past(line, mark[0].length);
  }
}

/** The lines from `start` that lie to the right of a column, without the blank ones at the end. */
function indentedBlock(lines: readonly Line[], start: number, column: number): Line[] {
  let end = start;
  for (let index = start; index < lines.length; index++) {
    if (isBlank(lines[index])) continue;
    if (lines[index].column + indentOf(lines[index], TAB_WIDTH) <= column) break;
    end = index + 1;
  }
  return lines.slice(start, end);
}

/** A pasted space in a line's indentation ends the block before that line. */
function pastedBelow(lines: readonly Line[], index: number): Failure | undefined {
  while (index < lines.length && lines[index].text.trim() === "") index++;
  return index < lines.length ? pastedIndentation(lines[index]) : undefined;
}

function addCode(findings: Findings, head: Line, argument: string, block: readonly Line[]): void {
  const headerLength = block.some(isBlank) ? block.findIndex(isBlank) : block.length;
  const header = block.slice(0, headerLength).map(({ text }) => text.trim());
  const [language, ...rest] = (argument || (/^\w+$/.test(header[0] ?? "") ? header.shift() : "") || "").split(/\s+/);
  const options = header.map((text) => OPTION.exec(text));
  const body = block.slice(headerLength);
  const content = body.slice(body.findIndex((line) => !isBlank(line)));
  const isPython = /^py/i.test(language);
  if (isPython && (options[0] === null || content.length === 0))
    findings.problems.push(malformed(head.number, "This directive needs a blank line, and then its code, indented"));
  if (isPython && rest.length > 0)
    findings.problems.push(
      malformed(
        head.number,
        'Sphinx allows only the language here; write attributes in a ".. typeproof:" comment above',
      ),
    );
  const margin = content.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line, TAB_WIDTH))),
    Infinity,
  );
  addFence(findings, {
    language: language.toLowerCase(),
    meta: titleFrom(options.find((option) => option?.[1] === "caption")?.[2]),
    code: joined(content.map((line) => dedented(line, margin, TAB_WIDTH))),
    line: content.length > 0 ? content[0].number - 1 : head.number,
    metaLine: head.number,
    isClosed: true,
  });
}

export function findInRestructuredText(lines: readonly Line[], findings: Findings): void {
  /** That of a code directive which names none. */
  let highlight = "";
  for (let index = 0; index < lines.length; index++) {
    if (isBlank(lines[index])) continue;
    const head = contentOf(lines[index]);
    const text = head.text.trimEnd();
    const takeBlock = (): Line[] => {
      const block = indentedBlock(lines, index + 1, head.column);
      index += block.length;
      return block;
    };
    const [, written, argument = ""] = DIRECTIVE.exec(text) ?? [];
    const name = written?.toLowerCase() as string | undefined;
    const comment = /^\.\.[ \t]+typeproof(:(?!:)|(?= |$)|::| :)(.*)$/i.exec(text);
    if (comment) {
      if (comment[1] !== ":")
        findings.problems.push(
          malformed(head.number, 'Write ".. typeproof:" with one colon, which makes it a comment to Sphinx'),
        );
      addComment(findings, `${comment[2]} ${joined(takeBlock()).replace(/\s*\n\s*/g, " ")}`, head.number);
    } else if (name && CODE_DIRECTIVES.has(name)) {
      const block = takeBlock();
      const pasted = /^py/i.test(argument) && pastedBelow(lines, index + 1);
      if (pasted) findings.problems.push(pasted);
      if (pasted && block.length === 0) continue;
      const isOnNextLine = block.length > 0 && /^\w+$/.test(block[0].text.trim());
      addCode(findings, head, argument || (isOnNextLine ? "" : highlight || (findings.comment ? "python" : "")), block);
    } else if (!/^\.\. _/.test(text)) {
      dropComment(findings);
      if (name === "highlight") highlight = argument;
      const isNextBlank = index + 1 === lines.length || isBlank(lines[index + 1]);
      if (text.startsWith(">>> ")) {
        addFence(findings, {
          language: "pycon",
          meta: "",
          code: head.text,
          line: head.number - 1,
          metaLine: head.number,
          isClosed: true,
        });
        while (index + 1 < lines.length && !isBlank(lines[index + 1])) index++;
      }
      // Two dots alone before a blank line are an empty comment, and a footnote holds markup.
      const isComment = !name && (text === ".." ? !isNextBlank : /^\.\.[ \t]+(?!\[)/.test(text));
      const isLiteral = name ? LITERAL_DIRECTIVES.has(name) : isComment || (text.endsWith("::") && isNextBlank);
      const passedOver = isLiteral ? takeBlock() : [];
      if (NEAR_DIRECTIVE.test(text) && CLAIM.test(joined(passedOver)))
        findings.problems.push(
          malformed(head.number, 'This is nearly a directive, and Sphinx hides it: write ":: python"'),
        );
    }
  }
  dropComment(findings);
}
