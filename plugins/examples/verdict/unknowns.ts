/** Follows the names that nothing defines through an example, to tell which lines the checker could not really judge. */
import type { Diagnostic } from "../../../checker/index.ts";
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import type { Token } from "../../../checker/syntax/tokens.ts";
import { missingIn, PARENT_PACKAGE } from "./fragments.ts";

/** For each line of a file that depends on an unknown name, that name. */
export type Dependence = ReadonlyMap<number, string>;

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
  if (texts.includes("import")) return tokens.slice(texts.indexOf("import"));
  if (texts[start] === "def") return tokens.filter((_, index) => index === start + 1 || texts[index + 1] === ":");
  if (texts[start] === "class") return [tokens[1]];
  const end = texts[start] === "for" ? texts.indexOf("in") : texts[1] === ":" ? 1 : texts.indexOf("=");
  const isTarget = (index: number): boolean =>
    index < end && !texts.slice(0, end).some((text) => /^[.([]$/.test(text) && texts[start] !== "for");
  return tokens.filter((_, index) => isTarget(index) || texts[index - 1] === "as" || texts[index + 1] === ":=");
}

/** An import of a name that its module lacks leaves that name unknown too. */
function causeOf(diagnostic: Diagnostic, tokens: readonly Token[]): string | undefined {
  const lacking =
    tokens[0].text === "from" ? /^Module "[^"]+" has no attribute "([^"]+)"/.exec(diagnostic.message)?.[1] : undefined;
  return lacking ?? missingIn(diagnostic)?.replace(new RegExp(`^${PARENT_PACKAGE}\\.?`), ".");
}

/** `files` are in the order in which they import each other. */
export function dependenceOf(
  files: readonly (readonly [path: string, text: string])[],
  diagnostics: readonly Diagnostic[],
): Map<string, Dependence> {
  const result = new Map<string, Dependence>();
  const byModule = new Map<string, Map<string, string>>();
  if (!diagnostics.some((each) => missingIn(each) ?? each.code === "attr-defined")) return result;
  for (const [path, text] of files) {
    const own = diagnostics.filter(({ file }) => file === path);
    const undefinedNames = own.flatMap((each) => (each.code === "name-defined" ? (missingIn(each) ?? []) : []));
    const unknown = new Map(undefinedNames.map((name) => [name, name]));
    // mypy names a missing module once in a file.
    const absent = own.flatMap((each) => (each.code === "name-defined" ? [] : (missingIn(each) ?? [])));
    const lines = new Map<number, string>();
    let decorator: string | undefined;
    for (const tokens of logicalLines(text)) {
      const [first, last] = [tokens[0].line, tokens[tokens.length - 1].endLine];
      const isImport = tokens[0].text === "from" || tokens[0].text === "import";
      const used = tokens.filter(({ kind }, index) => kind === "name" && tokens[index - 1]?.text !== ".");
      const imported =
        /^(?:from|import) ([\w.]+)/.exec(text.slice(tokens[0].offset, tokens[0].offset + 200))?.[1] ?? "";
      const cause =
        own
          .map((each) => (first <= each.line && each.line <= last ? causeOf(each, tokens) : undefined))
          .find(Boolean) ??
        (isImport
          ? (byModule.get(imported)?.get(tokens[3].text) ?? absent.find((name) => name === imported))
          : (used.map((token) => unknown.get(token.text)).find(Boolean) ?? decorator));
      decorator = tokens[0].text === "@" ? cause : undefined;
      if (cause === undefined) continue;
      for (let line = first; line <= last; line++) lines.set(line, cause);
      const receivers =
        isImport && used.some((token) => token.text === cause) && tokens[1].text !== cause
          ? used.filter((token) => token.text === cause || tokens[tokens.indexOf(token) - 2]?.text === cause)
          : receiversIn(tokens);
      for (const token of receivers) if (token.kind === "name") unknown.set(token.text, cause);
    }
    result.set(path, lines);
    byModule.set(path.replace(/\.py$/, ""), unknown);
  }
  return result;
}
