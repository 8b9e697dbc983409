/** The end of a report: what was passed over, what the failures have in common, and the line with the verdict. */
import type { Failure } from "../failure.ts";
import { SOURCES, type Source } from "../settings/options.ts";
import { failingBlocks } from "../update/update.ts";
import { SKIP_REASONS } from "../verdict/fates.ts";
import type { PageVerdict } from "../verdict/verdict.ts";
import { countsOf, tallyOf, type Tally } from "./tally.ts";
import { counted, painted, printable, type ReportStyle } from "./text.ts";

/** From this many failures on, a report has headings and ends with their causes. */
export const MANY = 4;
const MOST_NAMES = 6;
const CAUSES: Record<Failure["kind"], string> = {
  unexpected: "undocumented revealed type or error",
  missing: "claim that does not happen",
  mismatch: "claim that the checker words otherwise",
  malformed: "fault in the page's form",
};

function canBeUpdated(verdict: PageVerdict): boolean {
  const failures = verdict.failures.filter(
    ({ kind, witness, cause }) => kind !== "malformed" && !witness && cause !== "[syntax]",
  );
  return failingBlocks({ ...verdict, failures }).some(({ isConclusive }) => isConclusive);
}

function advice({ verdicts }: Tally, { update = '"npx typeproof docs --update"' }: ReportStyle): string {
  return update && verdicts.some(canBeUpdated)
    ? `Mend the code, or accept what the checker says with ${update}.`
    : "Mend the lines shown.";
}

function howToCheckSome({ skippedBy }: Tally): string {
  const reasons = skippedBy.map(([reason]) => reason);
  const sources = SOURCES.filter((source: Source) => reasons.includes(source));
  if (sources.length === 0 && !reasons.includes("unannotated"))
    return reasons.length > 0 ? '"typeproof docs --list" says why of each block.' : "No block of Python was found.";
  const list = sources.length > 0 ? ` with sources = [${sources.map((source) => `"${source}"`).join(", ")}]` : "";
  return `Write a claim such as "# E:" in a block, or set blocks = "all"${list}; "typeproof init" writes such settings.`;
}

function verdictLine(tally: Tally, style: ReportStyle): string {
  const { examples, pages, skipped, failures, known, verdicts } = tally;
  const counts = `Typeproof checked ${counted(examples, "example")} on ${counted(pages, "page")} and skipped ${skipped}`;
  const configs = [...new Set(verdicts.flatMap(({ idlePlugins }) => idlePlugins ?? []))];
  const plugins =
    configs.length > 0
      ? printable(` The mypy plugins of ${configs.join(", ")} did not run; engine = "mypy" runs them.`)
      : "";
  const failed = painted(counted(failures.length, known > 0 ? "new failure" : "failure"), "failed", style);
  if (failures.length > 0) return `${counts}: ${failed}. ${advice(tally, style)}${plugins}`;
  if (examples === 0) return `${counts}: ${painted("nothing was checked", "failed", style)}. ${howToCheckSome(tally)}`;
  return `${counts}: ${painted(known > 0 ? `no new failure, and ${known} known` : "all hold", "held", style)}.${plugins}`;
}

function passedOver({ skippedBy, excluded, unknown, allowed, known, failures }: Tally): string[] {
  const names = unknown.slice(0, MOST_NAMES).map(([name, count]) => `${name} (${count})`);
  return [
    skippedBy.length > 0 &&
      `Skipped: ${skippedBy.map(([reason, count]) => `${count} ${SKIP_REASONS[reason]}`).join(", ")}.`,
    excluded > 0 && `Excluded: ${counted(excluded, "page")}.`,
    unknown.length > 0 &&
      printable(
        `Taken as Any, since nothing defines them: ${counted(unknown.length, "name")}${unknown.length > MOST_NAMES ? ", most often" : ":"} ${names.join(", ")}.`,
      ),
    allowed > 0 && `Allowed in fragments, transcripts and notebooks: ${counted(allowed, "error")}.`,
    known > 0 && failures.length > 0 && `Known from the baseline: ${counted(known, "failure")}.`,
  ].filter((line) => line !== false);
}

function causes({ failures }: Tally): string[] {
  if (failures.length < MANY) return [];
  const width = String(failures.length).length;
  const rows = countsOf(failures.map(({ cause, kind }) => cause ?? CAUSES[kind])).map(
    ([cause, count]) => `  ${String(count).padStart(width)}  ${printable(cause)}`,
  );
  const remedies = countsOf(failures.flatMap(({ remedy }) => remedy ?? []))
    .filter(([, count]) => count > 1)
    .map(([remedy, count]) => `Setting ${remedy} would remove ${count} of them.`);
  return ["Failures by cause:", ...rows, ...remedies];
}

/** Its last line has the counts, and says how to mend. */
export function summary(verdicts: readonly PageVerdict[], style: ReportStyle = {}): string {
  const tally = tallyOf(verdicts);
  return [...passedOver(tally), ...causes(tally), verdictLine(tally, style)].join("\n");
}
