/** One failure as text, for a terminal or a page. */
import type { Failure } from "../failure.ts";
import { placeOf, type PageVerdict } from "../verdict/verdict.ts";
import { differences } from "./differences.ts";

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
export function painted(text: string, role: keyof typeof COLOURS | undefined, { colour }: ReportStyle): string {
  return colour && role && text ? `\x1b[${COLOURS[role]}m${printable(text)}\x1b[0m` : printable(text);
}

export function sides({ kind, documented, actual, witness, cause }: Failure): string[] {
  if (kind === "malformed" && !documented) return [];
  if (cause === "unverifiable claim") return [`documented: ${documented}`];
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** With the cell of a notebook before it. */
export function messageOf(verdict: PageVerdict, { line, message }: Failure): string {
  const { part } = placeOf(verdict, line);
  return part ? `In ${part}: ${message}` : message;
}

export function failureText(verdict: PageVerdict, failure: Failure, style: ReportStyle = {}): string {
  const { line, file = verdict.path } = placeOf(verdict, failure.line);
  const heading = `${painted(`${file}:${line}:`, "place", style)} ${printable(messageOf(verdict, failure))}`;
  const source = verdict.lines
    .slice(failure.line - 1, failure.line)
    .map((text) => printable(`${line} | ${text.trim()}`));
  return [heading, ...source, ...markedSides(failure, style)].join("\n    ");
}
