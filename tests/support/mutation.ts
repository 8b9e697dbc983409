/** Changes a Python program in ways that keep it parseable, so that the checker's later stages meet the result. */
import { parseModule } from "../../checker/syntax/parser.ts";

const ATOM = /(?<![\w"'])(?:[A-Za-z_]\w*|\d+|"[^"\n]*")(?![\w"'])/g;
const KEYWORD =
  /^(?:and|as|assert|async|await|break|case|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|match|nonlocal|not|or|pass|raise|return|try|while|with|yield)$/;

/** `$` is the atom that is replaced, and `#` another of the program's. */
const TEMPLATES = [
  ..."# # # # # # $[#] $[#,#] $(#) $() $.# #.$ [$] ($,#) () *$ **$ $|# None ... 0 '' type[$] list[$] tuple[$,...] $[*#] {$:#} ($:=#) [[$],#] $[()] '$' -$ $+#".split(
    " ",
  ),
  ...["$ if # else #", "(lambda #: $)", "[$ for # in #]", "not $", "$ is #", "$ in #", "isinstance($, #)", "await $"],
];

/** Each change is four numbers: what to do, where, with what, and in which form. */
export type Change = readonly [number, number, number, number];

function pick<T>(items: readonly T[], number: number) {
  return items[number % items.length];
}

function replaceAtom(program: string, [, where, what, form]: Change) {
  const atoms = [...program.matchAll(ATOM)].filter(([text]) => !KEYWORD.test(text));
  if (atoms.length === 0) return program;
  const { 0: old, index } = pick(atoms, where);
  let others = 0;
  const text = pick(TEMPLATES, form).replace(/[$#]/g, (mark) =>
    mark === "$" ? old : pick(atoms, what >> others++)[0],
  );
  return program.slice(0, index) + text + program.slice(index + old.length);
}

/** A line with those indented under it, at another indentation. */
function statementAt(lines: readonly string[], start: number, indent: number) {
  const own = Math.max(lines[start].search(/\S/), 0);
  let end = start + 1;
  while (end < lines.length && (lines[end].search(/\S/) > own || lines[end - 1].trimStart().startsWith("@"))) end++;
  return lines.slice(start, end).map((line) => " ".repeat(indent) + line.slice(own));
}

function moveStatement(program: string, donor: string, [, where, what, form]: Change) {
  const [lines, from] = [program, donor].map((text) => text.split("\n").filter((line) => line.trim()));
  if (lines.length === 0 || from.length === 0) return program;
  const at = where % lines.length;
  const removed = form % 3 === 0 ? statementAt(lines, at, 0).length : 0;
  lines.splice(at, removed, ...statementAt(from, what % from.length, lines[at].search(/\S/)));
  return `${lines.join("\n")}\n`;
}

export function mutateProgram(program: string, donor: string, changes: readonly Change[]) {
  return changes.reduce((text, change) => {
    const action = change[0] % 8;
    const changed = action < 5 ? replaceAtom(text, change) : moveStatement(text, action < 7 ? text : donor, change);
    return parseModule(changed).problems.length === 0 ? changed : text;
  }, program);
}
