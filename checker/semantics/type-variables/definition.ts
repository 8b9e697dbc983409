/** A type variable's definition, whose bound and default are read only when needed: they may mention its own class. */
import { ANY_ERROR } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { Type, TypeVariable, Variance } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { Library, TypeVariableDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { defer } from "../steps.ts";

/** What is known of a variable without looking up any name. */
export interface Outline {
  readonly kind: TypeVariable["kind"];
  readonly variance: Variance;
  readonly hasDefault: boolean;
  readonly isTypeParameter: boolean;
}

export interface Details {
  readonly bound?: Type;
  readonly values?: readonly Type[];
  readonly default?: Type;
}

interface TrackedVariable extends TypeVariableDefinition {
  /** The variable without its details; `Any` stands in for a default. */
  readonly outline: TypeVariable;
  /** What waits for the details. Absent once they are read. */
  followers: (() => void)[] | undefined;
}

export function defineTypeVariable(
  context: SemanticContext,
  naming: Naming,
  outline: Outline,
  readDetails: () => Details,
): TypeVariableDefinition {
  const type = outlineType(context.library, naming, outline);
  const { isTypeParameter } = outline;
  const definition: TrackedVariable = {
    kind: "type-variable",
    ...naming,
    knownType: type,
    pendingType: undefined,
    isTypeParameter,
    outline: type,
    followers: [],
  };
  defer(context, definition, ["pendingType"], () => {
    const { bound = type.bound, values = [], default: fallback } = readDetails();
    definition.knownType =
      type.kind === "typevar"
        ? changed(type, { bound, values, default: fallback })
        : changed(type, { default: fallback });
    const followers = definition.followers ?? [];
    definition.followers = undefined;
    for (const task of followers) task();
  });
  context.later(() => definedTypeOf(definition));
  return definition;
}

function outlineType(
  library: Library,
  { name, fullName }: Naming,
  { kind, variance, hasDefault }: Outline,
): TypeVariable {
  const object = library.instanceNamed("builtins.object");
  const id = { scope: "", owner: "function", isInference: false } as const;
  const common = { id, name, fullName, bound: object, default: hasDefault ? ANY_ERROR : undefined };
  if (kind === "typevar") return makeType({ kind, ...common, values: [], variance });
  if (kind === "paramspec") return makeType({ kind, ...common, component: "whole", prefix: [] });
  const bound = library.instanceNamed("builtins.tuple", [object]);
  return makeType({ kind, ...common, bound, tupleFallback: library.instanceNamed("builtins.tuple"), minLength: 0 });
}

export function outlineOf(definition: TypeVariableDefinition): TypeVariable {
  return (definition as TrackedVariable).outline;
}

export function kindOf(definition: TypeVariableDefinition): TypeVariable["kind"] {
  return outlineOf(definition).kind;
}

const FORMS = { typevar: "Type variable", paramspec: "ParamSpec", typevartuple: "TypeVarTuple" };

/** As messages name its kind. */
export function formOf(definition: TypeVariableDefinition): string {
  return FORMS[kindOf(definition)];
}

/** Runs the task at once, unless the details are in the middle of being read. */
export function whenDetailed(definition: TypeVariableDefinition, task: () => void): void {
  definedTypeOf(definition);
  const { followers } = definition as TrackedVariable;
  if (followers) followers.push(task);
  else task();
}
