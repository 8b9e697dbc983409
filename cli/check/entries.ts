/** What the command prints, in order: the diagnostics, and the notes that flags put around them. */
import { isToml } from "../../checker/program/options/config-syntax.ts";
import type { Configuration } from "../../checker/program/options/configuration.ts";
import type { Files } from "../../checker/program/modules/files.ts";
import { linesOf, type Diagnostic, type Finding } from "../../checker/program/running/output.ts";
import type { Run } from "../../checker/program/running/session.ts";
import type { SourceModule } from "../../checker/program/modules/source-module.ts";
import { startsWithin } from "../../checker/semantics/scopes/positions.ts";
import type { FunctionStatement, Statement } from "../../checker/syntax/nodes.ts";
import { blocksOf } from "../../checker/syntax/walk.ts";

export interface Entry extends Diagnostic {
  /** The code of a note that does not show it. */
  readonly hiddenCode?: string;
  /** The text of its line, under `--pretty`. */
  readonly source?: string;
}

/** mypy thinks these too common to link. */
const CODES_WITHOUT_LINK = new Set(
  "misc assignment arg-type return-value attr-defined name-defined override".split(" "),
);
const TOP_LEVEL = "At top level:";

export function entriesOf({ findings, program, isBlocked }: Run, configuration: Configuration, files: Files): Entry[] {
  const { settings, configFile = "" } = configuration;
  const shown = (path: string): string => (settings.get("show_absolute_path") ? files.absolute(path) : path);
  const entries: Entry[] = [];
  const note = (path: string, line: number, message: string): number =>
    entries.push({ file: shown(path), line, severity: "note", message });
  let [inHand, lines, context]: [SourceModule | undefined, string[], string] = [undefined, [], TOP_LEVEL];

  for (const { diagnostic, module, code } of settings.get("show_error_code_links") ? withLinks(findings) : findings) {
    if (module !== inHand) {
      [inHand, lines, context] = [
        module,
        settings.get("pretty") && files.isFile(module.definition.path) ? linesOf(module) : [],
        TOP_LEVEL,
      ];
      let step = settings.get("show_error_context") ? program.importers.get(module) : undefined;
      for (let words = "In module imported here"; step; words = "... from here") {
        const next = program.importers.get(step.module);
        note(step.module.definition.path, step.line, words + (next ? "," : ":"));
        step = next;
      }
    }
    const here = settings.get("show_error_context") ? contextOf(module, diagnostic) : TOP_LEVEL;
    if (here !== context) note(diagnostic.file, 0, (context = here));
    entries.push({ ...diagnostic, file: shown(diagnostic.file), hiddenCode: code, source: lines[diagnostic.line - 1] });
  }

  const unused = settings.get("warn_unused_configs") && !isBlocked ? configuration.unusedSections().sort() : [];
  const names = isToml(configFile)
    ? `module = [${unused.map((pattern) => `'${pattern}'`).join(", ")}]`
    : configuration
        .unusedSections()
        .map((pattern) => `[mypy-${pattern}]`)
        .join(", ");
  if (unused.length > 0) note(configFile, 0, `unused section(s): ${names}`);
  return entries;
}

/** Each code is linked once, after the notes of its first diagnostic. */
function withLinks(findings: readonly Finding[]): Finding[] {
  const linked = new Set(CODES_WITHOUT_LINK);
  return findings.flatMap((finding, index) => {
    const { diagnostic, code } = finding;
    const next = findings.at(index + 1);
    const isFollowed =
      next?.diagnostic.severity === "note" && next.code === code && next.diagnostic.line === diagnostic.line;
    if (linked.has(code) || isFollowed) return finding;
    linked.add(code);
    const message = `See https://mypy.rtfd.io/en/stable/_refs.html#code-${code} for more info`;
    const shownCode = diagnostic.severity === "note" ? diagnostic.code : undefined;
    return [finding, { ...finding, diagnostic: { ...diagnostic, severity: "note", message, code: shownCode } }];
  });
}

/** A default value is evaluated outside its function. */
function isInDefault({ parameters }: FunctionStatement, { line, column = 1 }: Diagnostic): boolean {
  const at = { line, column: column - 1, endLine: line, endColumn: column };
  return parameters.some((parameter) => parameter.default && startsWithin(at, parameter.default));
}

function contextOf({ definition }: SourceModule, diagnostic: Diagnostic): string {
  const { line } = diagnostic;
  let owner: string | undefined;
  let outermost: string | undefined;
  const startOf = (statement: Statement): number =>
    ("decorators" in statement ? (statement.decorators[0] ?? statement) : statement).line;
  for (let statements = definition.node?.body.statements ?? []; ;) {
    const found = statements.find((each) => startOf(each) <= line && line <= each.endLine);
    if (!found) break;
    if (found.kind === "class" && outermost === undefined) owner = found.name;
    if (found.kind === "function" && outermost !== undefined) return `In function "${outermost}":`;
    if (found.kind === "function" && found.line <= line && !isInDefault(found, diagnostic)) outermost = found.name;
    statements = blocksOf(found).flatMap((block) => block.statements);
  }
  if (outermost === undefined) return owner === undefined ? TOP_LEVEL : `In class "${owner}":`;
  return owner === undefined ? `In function "${outermost}":` : `In member "${outermost}" of class "${owner}":`;
}
