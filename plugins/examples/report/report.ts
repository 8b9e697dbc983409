/** The report that the command and the site build both print. */
import { differences } from "./differences.ts";
import type { Failure } from "../failure.ts";
import { isPython } from "../finding/page.ts";
import type { CheckedBlock, PageVerdict } from "../verdict/verify.ts";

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

export interface ReportStyle {
  readonly colour?: boolean;
  /** How to run `--update`, as the reader would type it; false where that would not help. */
  readonly update?: string | false;
}

const COLOURS = { place: "1", documented: "1;4;31", actual: "1;4;32", failed: "1;31", held: "32" };

/** Makes the text printable too. */
function painted(text: string, role: keyof typeof COLOURS | undefined, { colour }: ReportStyle): string {
  return colour && role && text ? `\x1b[${COLOURS[role]}m${printable(text)}\x1b[0m` : printable(text);
}

function sides({ kind, documented, actual, witness }: Failure): string[] {
  if (kind === "malformed" && !documented) return [];
  return [`documented: ${documented ?? "nothing"}`, `${`${witness ?? "checker"}:`.padEnd(12)}${actual ?? "nothing"}`];
}

/** The words that differ are coloured, or else listed: marks under a line would be lost when it wraps. */
function markedSides(failure: Failure, style: ReportStyle): string[] {
  const stretches = failure.documented && failure.actual ? differences(failure.documented, failure.actual) : undefined;
  if (!stretches) return sides(failure).map(printable);
  const [documented, actual] = (["documented", "actual"] as const).map((side) =>
    stretches.map((each) => painted(each[side], each.differs ? side : undefined, style)).join(""),
  );
  const changes = stretches
    .filter(({ differs }) => differs)
    .map((each) => [each.documented, each.actual].map((words) => words.trim() || "(nothing)").join(" -> "));
  return [
    ...sides({ ...failure, documented, actual }),
    ...(style.colour ? [] : [printable(`differs:    ${changes.join("   ")}`)]),
  ];
}

export function failureText({ path, lines }: PageVerdict, failure: Failure, style: ReportStyle = {}): string {
  const heading = `${painted(`${path}:${failure.line}:`, "place", style)} ${printable(failure.message)}`;
  const source = lines
    .slice(failure.line - 1, failure.line)
    .map((line) => printable(`${failure.line} | ${line.trim()}`));
  return [heading, ...source, ...markedSides(failure, style)].join("\n    ");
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

function canBeUpdated({ blocks, failures }: PageVerdict): boolean {
  const isRecordable = ({ kind, witness, actual }: Failure): boolean =>
    kind !== "malformed" && !witness && !actual?.endsWith("[syntax]");
  const lines = new Set(failures.filter(isRecordable).map(({ line }) => line));
  const fails = ({ line, code }: CheckedBlock): boolean =>
    code.split("\n").some((_, index) => lines.has(line + index + 1));
  return lines.size > 0 && blocks.some((block) => block.isConclusive && fails(block));
}

function advice(verdicts: readonly PageVerdict[], { update = '"npx typeproof docs --update"' }: ReportStyle): string {
  return update && verdicts.some(canBeUpdated)
    ? `Mend the code, or accept what the checker says with ${update}.`
    : "Mend the lines shown.";
}

/** One line: the counts, and how to mend. */
export function summary(verdicts: readonly PageVerdict[], style: ReportStyle = {}): string {
  const examples = verdicts.reduce((count, { blocks }) => count + blocks.filter(isPython).length, 0);
  const skipped = verdicts.reduce((count, verdict) => count + verdict.skipped, 0);
  const failures = verdicts.flatMap((verdict) => verdict.failures);
  const counts = `Typeproof checked ${counted(examples, "example")} on ${counted(verdicts.length, "page")} and skipped ${skipped}`;
  if (failures.length === 0) return `${counts}: ${painted("all hold", "held", style)}.`;
  return `${counts}: ${painted(counted(failures.length, "failure"), "failed", style)}. ${advice(verdicts, style)}`;
}

export function textReport(verdicts: readonly PageVerdict[], style: ReportStyle = {}): string {
  return [
    ...verdicts.flatMap((verdict) => verdict.failures.map((failure) => failureText(verdict, failure, style))),
    summary(verdicts, style),
  ].join("\n\n");
}
