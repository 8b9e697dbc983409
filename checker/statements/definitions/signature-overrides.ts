/** Compares a method's signature with the one that it overrides, and says as precisely as it can how they differ. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import type { ReportingContext } from "../../inference/context.ts";
import type { RelationContext } from "../../relations/context.ts";
import { OVERRIDES } from "../../relations/relation.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { unionOf } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type { CallableType, FunctionType, OverloadedType, Parameter, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { requiredCount, signaturesOf, withUnpackedKeywords } from "../../types/signatures.ts";
import type { ClassDefinition, FunctionDefinition } from "../../types/symbols.ts";
import { isForwardOperator } from "./operator-methods.ts";

export interface SignatureOverride {
  readonly names: messages.OverrideNames;
  readonly owner: ClassDefinition;
  /** Both without `self`. */
  readonly original: FunctionType;
  readonly override: FunctionType;
  /** The original can be called on the class, and the override only on an instance. */
  readonly losesClassAccess: boolean;
  /** The `def` whose parameters are those of `override`, if there is one. */
  readonly source: FunctionDefinition | undefined;
  readonly at: Span;
}

export function checkSignatureOverride(context: ReportingContext, pair: SignatureOverride): void {
  const { names, original, override, at } = pair;
  const isSubstitutable = isSubtype(context, override, original, OVERRIDES);
  const isWider = isSubstitutable && isForwardOperator(names.name) && widensOperand(context, original, override);
  if (isSubstitutable && !isWider && !pair.losesClassAccess && !dropsNarrowing(original, override)) return;

  if (original.kind === "callable" && override.kind === "callable") {
    const [expected, actual] = [withUnpackedKeywords(original), withUnpackedKeywords(override)];
    if (context.reporter.watch(() => reportDifferingParts(context, pair, expected, actual)).failed) return;
    context.reporter.error(messages.incompatibleOverride(names, expected, actual), at);
  } else if (
    original.kind === "overloaded" &&
    override.kind === "overloaded" &&
    isReordered(context, original, override)
  ) {
    context.reporter.error(messages.overloadsReordered(names), at);
  } else {
    context.reporter.error(messages.incompatibleOverride(names, original, override, isWider), at);
  }
}

/** A new overload of `__add__` would take operands away from their own `__radd__`. */
function widensOperand(context: RelationContext, original: FunctionType, override: FunctionType): boolean {
  const operandsOf = (type: FunctionType): Type =>
    unionOf(signaturesOf(type).flatMap(({ parameters }) => parameters.at(0)?.type ?? []));
  return override.kind === "overloaded" && !isSubtype(context, operandsOf(override), operandsOf(original));
}

function dropsNarrowing(original: FunctionType, override: FunctionType): boolean {
  if (original.kind !== "callable" || override.kind !== "callable") return false;
  return Boolean(original.typeGuard && !override.typeGuard) || Boolean(original.typeIs && !override.typeIs);
}

function isReordered(context: RelationContext, original: OverloadedType, override: OverloadedType): boolean {
  const order = override.items
    .map((item) => original.items.findIndex((inherited) => isSubtype(context, item, inherited)))
    .filter((index) => index >= 0);
  return (
    order.length === original.items.length &&
    order.some((index, position) => position > 0 && index < order[position - 1])
  );
}

function reportDifferingParts(
  context: ReportingContext,
  pair: SignatureOverride,
  original: CallableType,
  override: CallableType,
): void {
  if (original.parameters.length !== override.parameters.length || requiredCount(original) !== requiredCount(override))
    return;
  const { names, owner, at } = pair;
  const ownVariables = new Set(override.typeVariables.map((variable) => variable.id));
  const erased = (type: Type): Type => eraseTypeVariables(type, ownVariables);

  override.parameters.forEach((parameter, index) => {
    const inherited = counterpartOf(parameter, index, original);
    if (!inherited || isSubtype(context, inherited.type, erased(parameter.type))) return;
    const message = messages.incompatibleParameterOverride(names, index + 1, inherited.type, owner.name);
    context.reporter.error({ ...message, notes: [] }, parameterPlace(pair, index), { alsoIgnoredAt: at });
    // As notes of their own, they are shown once for the line however many parameters are at fault.
    for (const text of message.notes ?? [])
      context.reporter.note({ text, code: message.code }, parameterPlace(pair, index), { alsoIgnoredAt: at });
  });
  if (isSubtype(context, erased(override.returnType), original.returnType)) return;
  const isAsyncSlip = isCoroutineOf(context, original.returnType, override.returnType);
  context.reporter.error(
    messages.incompatibleReturnOverride(names, original.returnType, override.returnType, isAsyncSlip),
    at,
  );
}

function counterpartOf(parameter: Parameter, index: number, original: CallableType): Parameter | undefined {
  const opposite = original.parameters[index];
  if (parameter.kind === "positional" && opposite.kind === "positional") return opposite;
  if (parameter.kind === "variadic" || parameter.kind === "keyword-variadic" || parameter.name === undefined)
    return undefined;
  if (parameter.kind === "keyword-only" && opposite.kind !== "keyword-only") return undefined;
  return original.parameters.find(({ kind, name }) => kind === "keyword-only" && name === parameter.name);
}

function parameterPlace({ source, override, at }: SignatureOverride, index: number): Span {
  if (!source?.node || override.kind !== "callable") return at;
  const boundCount = definedTypeOf(source).parameters.length - override.parameters.length;
  return source.node.parameters.at(index + Math.max(boundCount, 0)) ?? at;
}

/** `async def f() -> AsyncIterator[T]` with no `yield` returns a coroutine, which an async generator cannot replace. */
function isCoroutineOf(context: RelationContext, original: Type, override: Type): boolean {
  const coroutine = unalias(original);
  if (coroutine.kind !== "instance" || coroutine.class.fullName !== "typing.Coroutine") return false;
  return isInstanceOf(override, "typing.AsyncIterator") && isSubtype(context, override, coroutine.args[2]);
}
