/**
 * Copies of the commonest types with a part changed. Each lists every field, in one order, so that all instances share one
 * object shape and all callables another. A spread would give a new shape at each place, and slow down every later read.
 */
import type { CallableType, InstanceType, Parameter, Type } from "./model.ts";

export function withArguments(type: InstanceType, args: readonly Type[]): InstanceType {
  const { knownValue, extraAttributes, truthiness, isProvisional } = type;
  return { kind: "instance", class: type.class, args, knownValue, extraAttributes, truthiness, isProvisional };
}

export function withoutKnownValue(type: InstanceType): InstanceType {
  const { args, extraAttributes, truthiness, isProvisional } = type;
  return {
    kind: "instance",
    class: type.class,
    args,
    knownValue: undefined,
    extraAttributes,
    truthiness,
    isProvisional,
  };
}

export function withParameterType({ kind, name, optional }: Parameter, type: Type): Parameter {
  return { kind, name, type, optional };
}

export type CallableDraft = { -readonly [Field in keyof CallableType]: CallableType[Field] };

/** To be changed by assignment, before anything else sees it. */
export function draftOf(type: Omit<CallableType, "kind">): CallableDraft {
  return {
    kind: "callable" as const,
    parameters: type.parameters,
    typeVariables: type.typeVariables,
    returnType: type.returnType,
    fallback: type.fallback,
    name: type.name,
    definition: type.definition,
    constructs: type.constructs,
    typeGuard: type.typeGuard,
    typeIs: type.typeIs,
    isEllipsis: type.isEllipsis,
    hasImpreciseKinds: type.hasImpreciseKinds,
    isImplicit: type.isImplicit,
    isBound: type.isBound,
    isFromClassObject: type.isFromClassObject,
    isFromConcatenate: type.isFromConcatenate,
    unpacksKeywords: type.unpacksKeywords,
    specialSignature: type.specialSignature,
    truthiness: type.truthiness,
  } satisfies Record<keyof CallableType, unknown>;
}

export function withSignature(
  type: CallableType,
  parameters: readonly Parameter[],
  typeVariables = type.typeVariables,
): CallableDraft {
  const draft = draftOf(type);
  draft.parameters = parameters;
  draft.typeVariables = typeVariables;
  return draft;
}
