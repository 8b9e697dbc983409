/** Follows the names that nothing defines through an example, to tell which lines the checker could not really judge. */
import type { Diagnostic } from "../../../checker/index.ts";
import type { ImportFromStatement, ImportStatement } from "../../../checker/syntax/nodes.ts";
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import type { Token } from "../../../checker/syntax/tokens.ts";
import { statementsOf } from "../finding/python.ts";
import { missingIn, shownName } from "./fragments.ts";

/** For each line of a file that depends on an unknown name, that name. */
export type Dependence = ReadonlyMap<number, string>;

export interface Unknowns {
  readonly byFile: Map<string, Dependence>;
  /** The classes with an unknown decorator, which may give them a constructor as `@dataclass` does. */
  readonly decorated: Set<string>;
}

function logicalLines(text: string): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokenize(text).tokens) {
    if (token.kind === "newline") lines.push([]);
    else if (!["indent", "dedent", "end"].includes(token.kind)) lines[lines.length - 1].push(token);
  }
  return lines.filter((tokens) => tokens.length > 0);
}

/** The names that take their type from the rest of the line. It errs on the side of too many. */
function receiversIn(tokens: readonly Token[]): Token[] {
  const texts = tokens.map(({ text }) => text);
  const start = texts[0] === "async" ? 1 : 0;
  if (texts[start] === "def") return tokens.filter((_, index) => index === start + 1 || texts[index + 1] === ":");
  if (texts[start] === "class") return [tokens[1]];
  const end = texts[start] === "for" ? texts.indexOf("in") : texts[1] === ":" ? 1 : texts.indexOf("=");
  const isTarget = (index: number): boolean =>
    index < end && !texts.slice(0, end).some((text) => /^[.([]$/.test(text) && texts[start] !== "for");
  return tokens.filter((_, index) => isTarget(index) || texts[index - 1] === "as" || texts[index + 1] === ":=");
}

/** What is known of one file so far. */
interface Trace {
  readonly diagnostics: readonly Diagnostic[];
  /** Each name that is unknown, with the name that made it so. */
  readonly unknown: Map<string, string>;
  /** Those of the files before it, by module. */
  readonly earlier: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** Gives the first cause. mypy names a missing module only once in a file, so the line does not tell. */
function traceImport(
  statement: ImportStatement | ImportFromStatement,
  { diagnostics, unknown, earlier }: Trace,
): string | undefined {
  const from = statement.kind === "import" ? undefined : statement.module;
  const causes = statement.names.map(({ name, alias }) => {
    const isAbsent = diagnostics.some((each) => each.code !== "name-defined" && missingIn(each) === (from ?? name));
    const isLacking = diagnostics.some(({ message }) =>
      message.startsWith(`Module "${from}" has no attribute "${name}"`),
    );
    const cause = isAbsent ? shownName(from ?? name) : isLacking ? name : earlier.get(from ?? "")?.get(name);
    if (cause) unknown.set(alias ?? name.split(".")[0], cause);
    return cause;
  });
  return causes.find(Boolean);
}

function traceLine(
  tokens: readonly Token[],
  text: string,
  trace: Trace,
  decorator: string | undefined,
): string | undefined {
  const [first, last] = [tokens[0], tokens[tokens.length - 1]];
  const [statement] =
    (/^(?:from|import)$/.test(first.text) && statementsOf(text.slice(first.offset, last.offset + last.text.length))) ||
    [];
  if (statement?.kind === "import" || statement?.kind === "import-from") return traceImport(statement, trace);
  const said = trace.diagnostics.filter(({ line }) => first.line <= line && line <= last.endLine).map(missingIn);
  const used = tokens.filter(({ kind }, index) => kind === "name" && tokens[index - 1]?.text !== ".");
  const cause = [...said, ...used.map((token) => trace.unknown.get(token.text)), decorator].find(Boolean);
  for (const token of cause ? receiversIn(tokens) : [])
    if (cause && token.kind === "name") trace.unknown.set(token.text, cause);
  return cause;
}

/** `files` are in the order in which they import each other. */
export function unknownsIn(
  files: readonly (readonly [path: string, text: string])[],
  all: readonly Diagnostic[],
): Unknowns {
  const { byFile, decorated }: Unknowns = { byFile: new Map(), decorated: new Set() };
  const earlier = new Map<string, Trace["unknown"]>();
  if (!all.some((each) => missingIn(each) ?? each.code === "attr-defined")) return { byFile, decorated };
  for (const [path, text] of files) {
    const diagnostics = all.filter(({ file }) => file === path);
    const names = diagnostics.flatMap((each) => (each.code === "name-defined" ? (missingIn(each) ?? []) : []));
    const trace = { diagnostics, earlier, unknown: new Map(names.map((name) => [name, name])) };
    const lines = new Map<number, string>();
    let decorator: string | undefined;
    for (const tokens of logicalLines(text)) {
      const [first, second] = tokens;
      const cause = traceLine(tokens, text, trace, decorator);
      if (first.text === "class" && second) decorated[decorator ? "add" : "delete"](second.text);
      decorator = first.text === "@" ? (decorator ?? trace.unknown.get(second?.text)) : undefined;
      for (let line = first.line; cause && line <= tokens[tokens.length - 1].endLine; line++) lines.set(line, cause);
    }
    byFile.set(path, lines);
    earlier.set(path.replace(/\.py$/, ""), trace.unknown);
  }
  return { byFile, decorated };
}
