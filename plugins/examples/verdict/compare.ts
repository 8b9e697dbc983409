/** Holds one line's claims against what the checker said of it, both ways. */
import type { Diagnostic } from "../../../checker/index.ts";
import type { Annotations, Claim } from "../claims/annotations.ts";
import { codeAtEnd } from "../claims/markers.ts";
import { malformed, type Failure } from "../failure.ts";

const CURLY_QUOTE = /[“”‘’]/;

function normalized(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^Revealed type is '(.*)'$/, 'Revealed type is "$1"');
}

/** People leave out the quotes and the modules that go without saying. */
function revealedLoosely(text: string): string {
  return text.replace(/^Revealed type is |\b(?:builtins|__main__)\.|\s/g, "").replace(/^(["'`])(.*)\1$/, "$2");
}

function matchesLoosely({ severity, text }: Claim, diagnostic: Diagnostic): boolean {
  if (severity === "note") return isReveal(diagnostic) && revealedLoosely(text) === revealedLoosely(diagnostic.message);
  // A syntax error ends the check, so no other claim would have been tried.
  return codeAtEnd(text) ? codeAtEnd(text) === diagnostic.code : diagnostic.code !== "syntax";
}

export function matches(claim: Claim, diagnostic: Diagnostic): boolean {
  const { severity, message, code, column } = diagnostic;
  if (claim.severity !== severity || code === "internal" || (claim.column !== undefined && claim.column !== column))
    return false;
  if (claim.spelling === "loose") return matchesLoosely(claim, diagnostic);
  const spellings = code ? [message, `${message} [${code}]`, `[${code}]`] : [message];
  return spellings.map(normalized).includes(normalized(claim.text));
}

export function isReveal({ severity, message }: Diagnostic): boolean {
  return severity === "note" && message.startsWith("Revealed type is ");
}

function describe(severity: string, column: number | undefined, text: string): string {
  return `${severity}${column === undefined ? "" : ` at column ${column}`}: ${text}`;
}

export function describeClaim({ severity, spelling, column, text }: Claim): string {
  if (severity === "none") return "no error";
  if (spelling !== "loose") return describe(severity, column, text);
  return describe(severity, column, severity === "note" ? `Revealed type is "${text}"` : text || "any");
}

export function describeDiagnostic({ severity, message, code, column }: Diagnostic, withColumn = false): string {
  return describe(severity, withColumn ? column : undefined, code ? `${message}  [${code}]` : message);
}

/** The most claims that can each have a diagnostic of their own, by augmenting paths. */
function pairUp(claims: readonly Claim[], diagnostics: readonly Diagnostic[]): Map<Diagnostic, Claim> {
  const pairs = new Map<Diagnostic, Claim>();
  const place = (claim: Claim, tried: Set<Diagnostic>): boolean =>
    diagnostics.some((diagnostic) => {
      if (tried.has(diagnostic) || !matches(claim, diagnostic)) return false;
      const holder = pairs.get(diagnostic);
      tried.add(diagnostic);
      return (!holder || place(holder, tried)) && Boolean(pairs.set(diagnostic, claim));
    });
  for (const claim of claims) place(claim, new Set());
  return pairs;
}

export interface LineToCompare {
  readonly line: number;
  readonly claims: Claim[];
  readonly diagnostics: Diagnostic[];
}

export function linesToCompare(
  { claims, problems, carriers }: Annotations,
  diagnostics: readonly Diagnostic[],
): LineToCompare[] {
  const lines = new Map<number, LineToCompare>();
  const at = (line: number): LineToCompare =>
    lines.get(line) ?? (lines.set(line, { line, claims: [], diagnostics: [] }).get(line) as LineToCompare);
  for (const claim of claims) if (claim.severity !== "raises") at(claim.line).claims.push(claim);
  for (const each of diagnostics) at(carriers.get(each.line) ?? each.line).diagnostics.push(each);
  // Where a claim could not be read, that is the one thing to mend.
  for (const { line } of problems) lines.delete(line);
  return [...lines.values()];
}

export interface Pairing {
  /** Each claim that does not hold, with what the checker says instead, if anything. */
  readonly unmet: readonly (readonly [Claim, Diagnostic | undefined])[];
  readonly undocumented: readonly Diagnostic[];
}

export function pairLine(claims: readonly Claim[], diagnostics: readonly Diagnostic[]): Pairing {
  const pairs = pairUp(claims, diagnostics);
  const met = new Set(pairs.values());
  const isError = ({ severity }: Claim | Diagnostic): boolean => severity === "error";
  // A loose claim speaks for all the errors of its line.
  const coversAll = [...met].some((claim) => claim.spelling === "loose" && isError(claim));
  const isCovered = (each: Diagnostic): boolean => coversAll && isError(each) && each.code !== "internal";
  const spare = new Set(diagnostics.filter((each) => !pairs.has(each) && !isCovered(each)));
  const unmet = claims
    .filter((claim) => (claim.severity === "none" ? diagnostics.some(isError) : !met.has(claim)))
    .map((claim) => {
      const alike = [...spare].filter((each) =>
        claim.severity === "none" ? isError(each) : each.severity === claim.severity,
      );
      const instead =
        alike.find(({ code }) => code && claim.text.endsWith(`[${code}]`)) ??
        alike.find((each) => isReveal(each) === claim.text.startsWith("Revealed type")) ??
        alike.at(0);
      if (instead) spare.delete(instead);
      return [claim, instead] as const;
    });
  return { unmet, undocumented: [...spare].filter((each) => each.severity === "error" || isReveal(each)) };
}

/** `start` is the line of the page after which the block's code begins. */
export function compareLine(start: number, { line: own, claims, diagnostics }: LineToCompare): Failure[] {
  const line = start + own;
  const { unmet, undocumented } = pairLine(claims, diagnostics);
  const failures = unmet.map(([claim, instead]): Failure => {
    const isLoose = claim.spelling === "loose";
    if (claim.text === "" && !isLoose) return malformed(line, "This annotation has no text");
    const documented = describeClaim(claim);
    const actual = instead && describeDiagnostic(instead, claim.column !== undefined);
    if (CURLY_QUOTE.test(claim.text) && !isLoose)
      return {
        ...malformed(line, "This annotation has a curly quote where a straight one belongs"),
        documented,
        actual,
      };
    if (!instead)
      return {
        line,
        kind: "missing",
        message:
          claim.severity === "none"
            ? "This line is documented to have no error, and has one"
            : `This ${claim.severity} is documented, but does not happen`,
        documented,
      };
    return { line, kind: "mismatch", message: "The checker says something else", documented, actual };
  });
  const unexpected = undocumented.map((each): Failure => {
    return {
      line: start + each.line,
      kind: "unexpected",
      message: `This ${isReveal(each) ? "revealed type" : "error"} is not documented`,
      actual: describeDiagnostic(each),
      ...(each.code && { cause: `[${each.code}]` }),
    };
  });
  return [...failures, ...unexpected];
}
