/** Mutations of whole statements: moved into a block, removed, repeated, moved later, or taken from another program. */
import { linesOf, removal, type Placed } from "../outline.ts";
import { FILE_FLAGS, withFileFlag } from "../programs.ts";
import type { Mutation } from "./dice.ts";
import { phrase, TESTS } from "./vocabulary.ts";

const INDENT = "    ";

/** The lines before the statements, and any after them. */
function nesting(heads: readonly string[], tails: readonly string[] = [""]): Mutation {
  return (program, pick) => {
    const first = pick(program.statements.filter(({ node }) => !node.kind.startsWith("import")));
    if (!first) return undefined;
    const { indent, siblings } = first;
    const from = siblings.indexOf(first);
    const moved = siblings.slice(from, from + (pick([1, 2, 3, siblings.length]) ?? 1));
    const indented = (lines: string) => lines.replaceAll(/^(?=.)/gm, indent);
    const head = phrase(program, pick, heads, first.node.line).text;
    const body = moved.map((each) => linesOf(program, each, indent + INDENT)).join("");
    const text = indented(`${head}:\n`) + body + indented(pick(tails) ?? "");
    return [{ start: first.start, end: moved[moved.length - 1].end, text }];
  };
}

export const intoFunction = nesting([
  "def inner() -> None",
  "def inner() -> None",
  "async def inner() -> None",
  "def inner()",
]);
export const intoClass = nesting(["class Inner", "class Inner(?)"]);
export const intoLoop = nesting(["for _ in range(3)", "for it in #", "while int()", "while #", "while True"]);
export const intoTry = nesting(
  ["try"],
  ["except Exception:\n    pass\n", "except OSError as error:\n    raise\n", "finally:\n    pass\n"],
);
export const intoBranch = nesting(TESTS.filter((test) => !test.includes("$")).map((test) => `if ${test}`));

const DEFINING = new Set(["function", "class", "assign", "type-alias", "import", "import-from"]);
const isDefinition = ({ node }: Placed) => DEFINING.has(node.kind);

export const removed: Mutation = (program, pick) => {
  const definition = pick(program.statements.filter(isDefinition));
  return definition && [removal(definition)];
};

function copying(keepsOriginal: boolean): Mutation {
  return (program, pick) => {
    const definition = pick(program.statements.filter(isDefinition));
    const after =
      definition && pick(definition.siblings.slice(definition.siblings.indexOf(definition) + Number(!keepsOriginal)));
    if (!after) return undefined;
    const copy = { start: after.end, end: after.end, text: linesOf(program, definition, after.indent) };
    return keepsOriginal ? [copy] : [copy, removal(definition)];
  };
}

export const repeated = copying(true);
export const movedLater = copying(false);

/** The donor's top level, up to some statement, goes between two of the program's. Their names may clash. */
export const crossed: Mutation = (program, pick, donor) => {
  const [after, last] = [program, donor].map(({ statements }) => pick(statements.filter(({ indent }) => !indent)));
  return after && last && [{ start: after.end, end: after.end, text: donor.source.slice(0, last.end) }];
};

export const flag: Mutation = ({ source }, pick) => {
  const chosen = pick(FILE_FLAGS.filter((each) => !source.includes(each.split("=")[0])));
  return chosen === undefined
    ? undefined
    : [{ start: source.length, end: source.length, text: withFileFlag("", chosen) }];
};

/** Makes the checkers say what they know of a name, where they might agree in silence for different reasons. */
export const revealed: Mutation = (program, pick) => {
  const after = pick(program.statements);
  if (!after) return undefined;
  const { text } = phrase(program, pick, ["reveal_type(#)"], after.node.endLine);
  return [{ start: after.end, end: after.end, text: `${after.indent}${text}\n` }];
};
