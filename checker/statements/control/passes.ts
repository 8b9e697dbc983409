/** Merges what several passes over one block reported, since each pass saw only some of what can happen. */
import { revealedType } from "../../diagnostics/messages/expressions.ts";
import type { Report } from "../../diagnostics/reporter.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import { uniteSightings } from "../../inference/sightings.ts";
import type { RelationContext } from "../../relations/context.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { unalias } from "../../types/aliases.ts";

/** These claim that something never happens, which must then hold in every pass. */
const UNIVERSAL_CODES = new Set(["unreachable", "redundant-expr", "comparison-overlap", "redundant-cast"]);

export function mergePasses(context: RelationContext, passes: readonly (readonly Report[])[]): readonly Report[] {
  if (passes.length === 1 && !passes[0].some(isReveal)) return passes[0];
  const spoken = passes.map((pass) => pass.filter(({ sighted }) => !sighted));
  return [...withRevealsLast(mergeReports(context, spoken)), ...uniteSightings(context, passes)];
}

const isReveal = ({ severity, subjects }: Report): boolean => severity === "note" && subjects !== undefined;

/** A revealed type is known only when all passes are over, so it follows other notes at the same place. */
function withRevealsLast(reports: readonly Report[]): readonly Report[] {
  return reports.toSorted((one, other) => Number(isReveal(one)) - Number(isReveal(other)));
}

function mergeReports(context: RelationContext, passes: readonly (readonly Report[])[]): readonly Report[] {
  const all = passes.flat();
  const isAlike = (one: Report, other: Report): boolean =>
    one.at === other.at && one.message.code === other.message.code && one.severity === other.severity;
  // A pass that found an earlier statement unreachable says nothing of the later ones.
  const agrees = (pass: readonly Report[], report: Report): boolean =>
    pass.some(
      (other) =>
        isAlike(other, report) ||
        (other.message.code === "unreachable" &&
          other.at.line < report.at.line &&
          (report.message.code !== "unreachable" || report.at.line <= other.at.endLine)),
    );
  return all.flatMap((report) => {
    if (UNIVERSAL_CODES.has(report.message.code)) {
      return passes.every((pass) => agrees(pass, report)) && all.findLast((other) => isAlike(other, report)) === report
        ? report
        : [];
    }
    if (!isReveal(report)) return report;
    const type = simplifiedUnion(
      context,
      all.flatMap((other) => (isAlike(other, report) ? (other.subjects ?? []) : [])),
    );
    return { ...report, message: revealedType(revealType(unalias(type))), subjects: [type] };
  });
}
