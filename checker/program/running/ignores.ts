/** Applies `# type: ignore` comments and disabled error codes, and finds the comments that do nothing. */
import { DISABLED_BY_DEFAULT, parentCode, type ErrorCode } from "../../diagnostics/codes.ts";
import * as messages from "../../diagnostics/messages/program.ts";
import type { Options } from "../../diagnostics/options.ts";
import type { Message, Report } from "../../diagnostics/reporter.ts";
import type { IgnoreComment, Span } from "../../syntax/nodes.ts";
import { wholeLine } from "./places.ts";
import type { SourceModule } from "../modules/source-module.ts";

function isEnabled(code: ErrorCode, { enabledErrorCodes, disabledErrorCodes }: Options): boolean {
  if (disabledErrorCodes.has(code)) return false;
  if (enabledErrorCodes.has(code)) return true;
  const parent = parentCode(code);
  return !(parent && disabledErrorCodes.has(parent)) && !DISABLED_BY_DEFAULT.has(code);
}

const SINGLE_LINE_KINDS = new Set(
  `expression assign augmented-assign type-alias delete return raise assert import import-from if while for try with match function class
   positional variadic keyword-only keyword-variadic`.split(/\s+/),
);

/** A comment on any line of an expression covers it; a statement is covered only from its first line. */
function linesOf(span: Span & { readonly kind?: string }): number[] {
  const count = span.kind === undefined || SINGLE_LINE_KINDS.has(span.kind) ? 1 : span.endLine - span.line + 1;
  return Array.from({ length: Math.max(count, 1) }, (_, index) => span.line + index);
}

function covers({ codes }: IgnoreComment, message: Message): boolean {
  return codes.length === 0 || codes.includes(message.code) || codes.includes(widerCode(message) ?? message.code);
}

function widerCode({ code, formerCode }: Message): ErrorCode | undefined {
  return formerCode ?? parentCode(code);
}

/** The reports that stand, followed by those about the comments themselves. */
export function applyIgnores(module: SourceModule, isFullyChecked: boolean): Report[] {
  const { options, reporter, definition } = module;
  const comments = new Map(definition.node?.ignoreComments.map((comment) => [comment.line, comment]));
  const used = new Map<IgnoreComment, Message[]>();
  const standing = reporter.reports.flatMap((report): Report[] => {
    const { message, at, alsoIgnoredAt } = report;
    if (report.sighted) return [];
    if (report.isBlocker || message.code === "internal") return [report];
    if (module.isSilent || options.ignoreErrors || !isEnabled(message.code, options)) return [];
    if (comments.size === 0) return [report];
    const nearby = [...linesOf(at), ...(alsoIgnoredAt ? linesOf(alsoIgnoredAt) : [])].flatMap(
      (line) => comments.get(line) ?? [],
    );
    const comment = nearby.find((each) => covers(each, message));
    if (comment) used.set(comment, [...(used.get(comment) ?? []), message]);
    if (comment) return [];
    const tooNarrow =
      report.severity === "error" || report.subjects || ["annotation-unchecked", "deprecated"].includes(message.code)
        ? comments.get(at.line)
        : undefined;
    if (!tooNarrow) return [report];
    const notes = [messages.notCovered(message.code, tooNarrow.codes).text, ...(message.notes ?? [])];
    return [{ ...report, message: { ...message, notes } }];
  });
  if (!isFullyChecked || module.isSilent || options.ignoreErrors) return standing;
  const reachable = [...comments.values()].filter(({ line }) => !isSkipped(module, line));
  return [...standing, ...reachable.flatMap((comment) => commentReports(comment, used.get(comment) ?? [], options))];
}

function isSkipped({ facts }: SourceModule, line: number): boolean {
  return [...facts.skippedBlocks, ...facts.skippedStatements].some((span) => span.line <= line && line <= span.endLine);
}

function commentReports({ line, codes }: IgnoreComment, ignored: readonly Message[], options: Options): Report[] {
  const codesOf = (all: readonly Message[]): ErrorCode[] => [...new Set(all.map(({ code }) => code))];
  const used = codesOf(ignored);
  const reports: Report[] = [];
  const warnsUnused =
    (options.warnUnusedIgnores || isEnabled("unused-ignore", options)) &&
    !options.disabledErrorCodes.has("unused-ignore");
  const unused = codes.filter((code) => !(used as readonly string[]).includes(code));
  if (warnsUnused && !codes.includes("unused-ignore") && (codes.length === 0 ? used.length === 0 : unused.length > 0)) {
    const narrower = unused.map((code) => ({
      code,
      instead: codesOf(ignored.filter((each) => widerCode(each) === code)),
    }));
    const message = messages.unusedIgnore(
      codes.length > 1 ? unused : [],
      narrower.filter(({ instead }) => instead.length > 0),
    );
    reports.push({ severity: "error", message, at: wholeLine(line) });
  }
  if (
    isEnabled("ignore-without-code", options) &&
    codes.length === 0 &&
    (used.length > 0 || !options.warnUnusedIgnores)
  ) {
    reports.push({ severity: "error", message: messages.ignoreWithoutCode(used.toSorted()), at: wholeLine(line) });
  }
  return reports;
}
