/** Binds a method to its receiver, after checking that the first parameter takes it. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/members.ts";
import { bindSelf } from "../../relations/binding.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { OVERRIDES, READABLE_AS } from "../../relations/relation.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { classObjectOf, functionOf } from "../../types/construct.ts";
import { eraseToBound, eraseType, eraseTypeVariables } from "../../types/erase.ts";
import type { CallableType, FunctionType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { signaturesOf } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { hasTypeVariables, typeVariablesIn } from "../../types/traverse.ts";
import type { ReportingContext } from "../context.ts";
import type { Access } from "./request.ts";

/** `self` without an annotation takes every instance that can reach the method. */
function hasPlainSelf({ definition, parameters, isBound, typeVariables }: CallableType): boolean {
  const first = definition?.node?.parameters[0];
  return (
    first !== undefined &&
    (first.kind === "positional" || first.kind === "variadic" || Boolean(definition?.isAnnotated)) &&
    !first.annotation &&
    (!first.default || (Boolean(definition?.isAnnotated) && typeVariables.length === 0)) &&
    !isBound &&
    parameters[0]?.type === definedTypeOf(definition)?.parameters[0]?.type
  );
}

/** Then binding it reports nothing, and comes out the same for every receiver that has the owner's type arguments. */
export function isBoundByClassAlone(method: FunctionType, owner: ClassDefinition): boolean {
  return signaturesOf(method).every(
    (item) =>
      hasPlainSelf(item) &&
      item.definition?.owner === owner &&
      !item.typeVariables.some(({ id }) => id.owner === "self"),
  );
}

function isConcatenation(type: Type): boolean {
  return type.kind === "paramspec" && type.prefix.length > 0;
}

function accepts(context: RelationContext, { parameters: [first] }: CallableType, receiver: Type): boolean {
  const declared = unalias(first.type);
  if (declared.kind === "paramspec" || declared.kind === "unpack") return true;
  const actual = unalias(receiver);
  // An overload for `C[str]` is passed over for a `C[int]`, whatever the variance.
  if (
    declared.kind === "instance" &&
    actual.kind === "instance" &&
    declared.class === actual.class &&
    declared.args.length > 0
  ) {
    if (!hasTypeVariables(declared) && !isOverlapping(context, declared, actual)) return false;
  }
  // mypy does not hold the receiver's parameters against the prefix of a `Concatenate`.
  if (declared.kind === "instance" && declared.args.some(isConcatenation))
    return isSubtype(context, receiver, eraseType(declared));
  const isVariadic = typeVariablesIn(declared).some(({ kind }) => kind !== "typevar");
  return isSubtype(context, receiver, eraseTypeVariables(eraseToBound(declared)), isVariadic ? READABLE_AS : OVERRIDES);
}

/** A class method is reached through an instance, whose class it then receives, or through the class itself. */
export type Binding = "instance method" | "class method of instance" | "class method of class";

export function bindMethod(
  context: ReportingContext,
  method: FunctionType,
  access: Access,
  owner: ClassDefinition | undefined,
  binding: Binding,
): FunctionType {
  const items = signaturesOf(method);
  // Class methods all, under an implementation that is none.
  const isMisbound = binding === "instance method" && items.every(({ definition }) => definition?.isClassMethod);
  const bind = (bound: FunctionType): FunctionType =>
    bindSelf(context, bound, access.self, binding === "instance method" ? "instance" : "class");
  if (!isMisbound && items.every((item) => hasPlainSelf(item) && item.definition?.owner === owner)) return bind(method);
  const selfless = items.find(
    ({ parameters: [first] }) => first?.kind !== "variadic" && (first?.kind !== "positional" || first.optional),
  );
  if (selfless) {
    context.reporter.error(messages.noSelfParameter(access.name, formatType(selfless)), access.at);
    return bind(method);
  }
  const receivesClass = binding === "class method of instance";
  const receiver = receivesClass ? classObjectOf(access.self) : access.self;
  const fitting = items.filter((item) => accepts(context, item, receiver));
  if (fitting.length === 0)
    context.reporter.error(
      messages.invalidSelf(formatType(receiver), access.name, formatType(items[0]), receivesClass),
      access.at,
    );
  return bind(fitting.length === 0 ? method : functionOf(fitting));
}
