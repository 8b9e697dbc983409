/** Holds two outcomes against each other, and names the cause of a disagreement. */
import type { Diagnostic } from "../../checker/index.ts";
import { differingLines } from "../packages/difference.ts";

export type Outcome =
  { readonly diagnostics: readonly Diagnostic[]; readonly isBlocked: boolean } | { readonly fault: string };

/** Worst first. */
export const KINDS = ["fault", "missed", "false alarm", "wording", "order or repeats"] as const;

export interface Difference {
  readonly kind: (typeof KINDS)[number];
  /** The first message that differs, without the names and numbers in it. */
  readonly cause: string;
  /** Where that message is. */
  readonly line?: number;
  readonly missing: readonly string[];
  readonly extra: readonly string[];
}

/** Our parser has words of its own, so only the line of the first syntax error counts. */
function linesOf(diagnostics: readonly Diagnostic[]) {
  const isSyntax = ({ code, severity }: Diagnostic) => code === "syntax" && severity === "error";
  const firstSyntax = diagnostics.find(isSyntax);
  return diagnostics
    .filter((each) => !isSyntax(each) || each === firstSyntax)
    .map((each) => {
      const code = each.severity === "error" && each.code ? `  [${each.code}]` : "";
      return `${each.file}:${Math.max(each.line, 1)}: ${each.severity}: ${isSyntax(each) ? "(syntax)" : each.message}${code}`;
    });
}

const lineOf = (text: string) => Number(text.split(":")[1]);

function shapeOf(text: string) {
  return text
    .replace(/^\S+ \w+: +/, "")
    .replaceAll(/"[^"]*"/g, '"_"')
    .replaceAll(/\d+/g, "N")
    .replace(/\bdef .*/, "def _");
}

/** Nothing if they agree in every line, severity, text and code, and in order. */
export function differenceOf(expected: readonly Diagnostic[], ours: Outcome): Difference | undefined {
  if ("fault" in ours) return { kind: "fault", cause: ours.fault, missing: [], extra: [] };
  const [wanted, got] = [linesOf(expected), linesOf(ours.diagnostics)];
  const { missing, extra } = differingLines(wanted.join("\n"), got.join("\n"));
  if (missing.length + extra.length === 0) return undefined;
  const [absent, unwanted] = [
    missing.filter((text) => !got.includes(text)),
    extra.filter((text) => !wanted.includes(text)),
  ];
  // Later differences often follow from the first.
  const [first = [...missing, ...extra][0]] = [...absent, ...unwanted].sort((a, b) => lineOf(a) - lineOf(b));
  const [isAbsent, isUnwanted] = [absent, unwanted].map((side) => side.some((text) => lineOf(text) === lineOf(first)));
  const [cause, line] = [shapeOf(first), lineOf(first)];
  if (isAbsent || isUnwanted)
    return { kind: isAbsent ? (isUnwanted ? "wording" : "missed") : "false alarm", cause, line, missing, extra };
  const onLine = (texts: readonly string[]) => texts.filter((text) => lineOf(text) === line);
  return { kind: "order or repeats", cause, line, missing: onLine(wanted), extra: onLine(got) };
}

export const titleOf = ({ kind, cause }: Difference) => `${kind}: ${cause}`;
