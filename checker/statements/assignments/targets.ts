/** What the target of an assignment stands for. */
import { recordAssignment } from "../../flow/assignments.ts";
import type { FlowContext } from "../../flow/context.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { sight } from "../../inference/sightings.ts";
import type { TypedNode } from "../../inference/typed-node.ts";
import { definitionOf, type Reference } from "../../semantics/facts.ts";
import { type Expression, type Span, UNNUMBERED } from "../../syntax/nodes.ts";
import { unionItems } from "../../types/aliases.ts";
import { unionOf } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { DecoratedDefinition, VariableDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";

export type Value = Expression | TypedNode;

export function referenceOf(context: InferenceContext, target: Expression): Reference | undefined {
  return target.kind === "name" || target.kind === "attribute" ? context.facts.references.get(target) : undefined;
}

export function variableOf(context: InferenceContext, target: Expression): VariableDefinition | undefined {
  const definition = definitionOf(context.facts, target);
  return definition?.kind === "variable" ? definition : undefined;
}

/** The variable to which this target gives its type, if it is the first assignment to an unannotated one. */
export function variableInferredBy(context: InferenceContext, target: Expression): VariableDefinition | undefined {
  const variable = variableOf(context, target);
  // Where the first assignment is unreachable, the next one takes its place.
  const isFirst = referenceOf(context, target)?.isDefining || (target.kind === "name" && !definedTypeOf(variable));
  return isFirst && variable?.isInferred ? variable : undefined;
}

/** A loop's variable is one of the listed values from the head of each pass, until something else is assigned to it. */
function followLoopVariable(
  context: InferenceContext,
  variable: VariableDefinition,
  target: Expression,
  assigned: Type,
): void {
  if (!variable.knownType) return;
  const [held, classes] = [variable.knownType, assigned].map(dropKnownValues);
  const isListed = classes !== assigned && referenceOf(context, target)?.isDefining;
  const others = unionItems(held).filter((item) => !unionItems(classes).includes(item));
  variable.knownType = isListed ? unionOf([assigned, ...others]) : held;
}

/** Narrows the target to what it was given. */
export function narrowTarget(context: StatementContext, target: Expression, assigned: Type, declared: Type): void {
  const { gathered } = context.assignments;
  const variable = variableOf(context, target);
  if (variable?.isLoopIndex && variable.isInferred) followLoopVariable(context, variable, target, assigned);
  if (gathered) gathered.set(target, [...(gathered.get(target) ?? []), { assigned, declared }]);
  else recordAssignment(context, target, assigned, declared);
  if (!gathered && context.facts.mentions) sight(context, target, context.flow.narrowedType(target) ?? declared);
}

/** Narrows a variable that is bound by something other than a name expression: a parameter, or a `def`. */
export function narrowVariable(
  context: FlowContext,
  variable: VariableDefinition | DecoratedDefinition,
  assigned: Type,
  { line, column, endLine, endColumn }: Span,
): void {
  const name = { kind: "name", id: UNNUMBERED, name: variable.name, line, column, endLine, endColumn } as const;
  context.facts.references.set(name, { definition: variable, scope: "local", isDefining: false });
  recordAssignment(
    context,
    name,
    assigned,
    definedTypeOf(variable.kind === "decorated" ? variable.variable : variable) ?? assigned,
  );
}
