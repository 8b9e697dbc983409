/** The report that the command and the site build both print. */
import type { Failure } from "./failure.ts";
import { isPython } from "./fences.ts";
import type { PageVerdict } from "./verify.ts";

export interface JsonReport {
  readonly examples: number;
  readonly skipped: number;
  readonly failures: readonly { file: string; line: number; kind: Failure["kind"]; message: string }[];
}

/** A page's text must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

function sides({ kind, documented, actual, witness }: Failure): string[] {
  if (kind === "malformed" && !documented) return [];
  return [`documented: ${documented ?? "nothing"}`, `${`${witness ?? "checker"}:`.padEnd(12)}${actual ?? "nothing"}`];
}

export function failureText({ path, lines }: PageVerdict, failure: Failure): string {
  const source = `${failure.line} | ${lines[failure.line - 1]?.trim() ?? ""}`;
  return printable([`${path}:${failure.line}: ${failure.message}`, source, ...sides(failure)].join("\n    "));
}

export function jsonReport(verdicts: readonly PageVerdict[]): JsonReport {
  return {
    examples: verdicts.flatMap(({ blocks }) => blocks.filter(isPython)).length,
    skipped: verdicts.reduce((count, { skipped }) => count + skipped, 0),
    failures: verdicts.flatMap(({ path, failures }) =>
      failures.map((failure) => ({
        file: path,
        line: failure.line,
        kind: failure.kind,
        message: [failure.message, ...sides(failure)].join("\n"),
      })),
    ),
  };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function textReport(verdicts: readonly PageVerdict[]): string {
  const { examples, skipped, failures } = jsonReport(verdicts);
  const outcome = failures.length === 0 ? "all hold" : counted(failures.length, "failure");
  const summary = `Typeproof checked ${counted(examples, "example")} on ${counted(verdicts.length, "page")} and skipped ${skipped}: ${outcome}.`;
  return [
    ...verdicts.flatMap((verdict) => verdict.failures.map((failure) => failureText(verdict, failure))),
    summary,
  ].join("\n\n");
}
