/**
 * Notes the type that an expression has where it stands, if hovers were asked for. A sighting travels among the reports,
 * so a trial check that is taken back takes its sightings with it.
 */
import type { Message, Report } from "../diagnostics/reporter.ts";
import type { RelationContext } from "../relations/context.ts";
import { simplifiedUnion } from "../relations/unions.ts";
import type { Expression, ParameterNode, Span } from "../syntax/nodes.ts";
import { ANY_UNANNOTATED } from "../types/construct.ts";
import type { Type } from "../types/model.ts";
import type { InferenceContext } from "./context.ts";
import { isInCheckedCode } from "./enclosing.ts";

const UNSPOKEN: Message = { text: "", code: "misc" };

function sightingOf(at: Span, sighted: Type): Report {
  return { severity: "note", message: UNSPOKEN, at, sighted };
}

export function sight(context: InferenceContext, node: Expression | ParameterNode, type: Type): void {
  if (!context.facts.mentions || context.isDeferred) return;
  context.reporter.replay([sightingOf(node, isInCheckedCode(context) ? type : ANY_UNANNOTATED)]);
}

/** By node. Where a node was inferred several times, the last stands. */
export function sightedTypes(reports: readonly Report[]): Map<Span, Type> {
  const types = new Map<Span, Type>();
  for (const { at, sighted } of reports) if (sighted) types.set(at, sighted);
  return types;
}

/** One sighting for each node, of all that it was in several passes over the same code. */
export function uniteSightings(context: RelationContext, passes: readonly (readonly Report[])[]): Report[] {
  if (passes.length === 0) return [];
  const seen = new Map<Span, Type[]>();
  for (const pass of passes) for (const [at, type] of sightedTypes(pass)) seen.set(at, [...(seen.get(at) ?? []), type]);
  return [...seen].map(([at, types]) => {
    const known = [...new Set(types)].filter(({ kind }) => kind !== "partial");
    return sightingOf(at, known.length > 0 ? simplifiedUnion(context, known) : types[0]);
  });
}
