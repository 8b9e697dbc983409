/** Checks a run of `@overload` definitions against each other and against their implementation. */
import { formatType } from "../../diagnostics/format.ts";
import { notCallable } from "../../diagnostics/messages/calls.ts";
import * as messages from "../../diagnostics/messages/functions.ts";
import { constructorOf } from "../../inference/calls/class-objects.ts";
import type { ReportingContext } from "../../inference/context.ts";
import { everyCall, instantiateFor, takesCallsOf } from "../../relations/callables.ts";
import type { RelationContext } from "../../relations/context.ts";
import { meet } from "../../relations/meet.ts";
import { createRelationMemory } from "../../relations/memory.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { ASSIGNABLE } from "../../relations/relation.ts";
import type { Direction } from "../../relations/solving/constraints.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { unionOf } from "../../types/construct.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { CallableType, Type, UnionType } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import { withUnpackedKeywords } from "../../types/signatures.ts";
import type { DecoratedDefinition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";
import { acceptSameCount, overlapUnsafely, shadows } from "./overlap.ts";
import { placeOf } from "./places.ts";

/** The signature of what a decorator has made of a function, which may be an object with `__call__`. */
export function callSignatureOf(context: ReportingContext, type: Type | undefined, at: Span): CallableType | undefined {
  const proper = unalias(type);
  if (!proper || proper.kind === "any") return undefined;
  if (proper.kind === "callable") return proper;
  const { members } = context;
  const called =
    proper.kind === "instance"
      ? unalias(members.memberType(proper, "__call__", { self: proper, isOperator: true }))
      : proper.kind === "type"
        ? unalias(constructorOf(context, unalias(proper.item), at))
        : undefined;
  if (called?.kind === "callable") return called;
  if (called?.kind === "overloaded" && proper.kind === "type") return undefined;
  context.reporter.error(
    notCallable(
      formatType(proper.kind === "type" && called?.kind === "any" ? called : proper),
      proper.kind === "instance" ? "operator" : "misc",
    ),
    at,
  );
  return undefined;
}

function signatureOf(
  context: ReportingContext,
  definition: FunctionDefinition | DecoratedDefinition,
): CallableType | undefined {
  if (definition.kind === "function") return definedTypeOf(definition);
  return callSignatureOf(context, definedTypeOf(definition.variable), placeOf(definition));
}

/** Nothing if a decorator has made it into overloads, which are not looked into. */
function implementingSignature(
  context: ReportingContext,
  definition: FunctionDefinition | DecoratedDefinition,
): CallableType | undefined {
  if (definition.kind === "function") return definition.isAnnotated ? definedTypeOf(definition) : undefined;
  const declared = unalias(definedTypeOf(definition.variable));
  if (!declared || unionItems(declared).some(({ kind }) => kind === "any")) return undefined;
  const type = (declared.kind === "union" ? sharedSignature(context, declared) : undefined) ?? declared;
  const called = type.kind === "instance" ? unalias(callMemberOf(context, type)) : type;
  return called?.kind === "overloaded" ? undefined : callSignatureOf(context, type, placeOf(definition));
}

/** The calls that every item takes; nothing if there are none. */
function sharedSignature(context: RelationContext, { items }: UnionType): CallableType | undefined {
  const signatures = items.map((item) => unalias(item.kind === "instance" ? callMemberOf(context, item) : item));
  if (!signatures.every((each) => each?.kind === "callable")) return undefined;
  const [first] = signatures;
  if (signatures.some((each) => each.parameters.length !== first.parameters.length)) return undefined;
  const parameters = first.parameters.map((parameter, index) => ({
    ...parameter,
    type: signatures.map((each) => each.parameters[index].type).reduce((left, right) => meet(context, left, right)),
  }));
  if (parameters.some(({ type }) => type.kind === "never")) return undefined;
  return changed(first, { parameters, returnType: unionOf(signatures.map((each) => each.returnType)) });
}

/** Gives the overloaded function its type, once the decorators of its items have been applied. */
export function collectOverloads(context: ReportingContext, definition: OverloadedDefinition): void {
  const signatures = definition.items.flatMap((item) => signatureOf(context, item) ?? []);
  if (signatures.length > 0) definition.knownType = makeType({ kind: "overloaded", items: signatures });
}

export function checkOverloads(context: ReportingContext, definition: OverloadedDefinition): void {
  const { items, implementation } = definition;
  const abstractCount = items.filter((item) => item.function.abstractness !== "concrete").length;
  if (abstractCount > 0 && abstractCount < items.length) {
    context.reporter.error(messages.PARTLY_ABSTRACT_OVERLOADS, placeOf(definition));
  }
  if (definition.isProperty) return;
  const signatures = items.map((item) => signatureOf(context, item));
  const implemented = implementation && implementingSignature(context, implementation);
  signatures.forEach((signature, index) => {
    if (!signature) return;
    for (let later = index + 1; later < items.length; later++) checkPair(context, definition, signatures, index, later);
    if (implemented)
      checkImplementation(
        context,
        definition,
        implemented,
        signature,
        index + 1,
        placeOf(implementation ?? definition),
      );
  });
}

function checkPair(
  context: ReportingContext,
  { name, owner, items }: OverloadedDefinition,
  signatures: readonly (CallableType | undefined)[],
  earlier: number,
  later: number,
): void {
  const [first, second] = [signatures[earlier], signatures[later]];
  if (!first || !second || !acceptSameCount(first, second)) return;
  if (shadows(context, first, second)) {
    context.reporter.error(messages.overloadNeverMatches(earlier + 1, later + 1), placeOf(items[later].function));
    return;
  }
  // A descriptor's overloads for `None` and for an instance overlap by design.
  if (owner && name === "__get__") return;
  const strict = withStrictOptional(context);
  const question = { classVariables: (owner && typeParametersOf(owner)) ?? [] };
  if (!overlapUnsafely(strict, first, second, question)) return;
  const flippingHelps =
    later === earlier + 1 && !overlapUnsafely(strict, second, first, question) && !shadows(strict, second, first);
  context.reporter.error(
    messages.overloadsOverlap(earlier + 1, later + 1, flippingHelps),
    placeOf(items[earlier].function),
  );
}

/** Otherwise `None` would overlap with everything. */
function withStrictOptional(context: RelationContext): RelationContext {
  if (context.options.strictOptional) return context;
  const { library, members, options, budget } = context;
  return { library, members, budget, options: { ...options, strictOptional: true }, memory: createRelationMemory() };
}

function checkImplementation(
  context: ReportingContext,
  { owner }: OverloadedDefinition,
  declared: CallableType,
  overload: CallableType,
  position: number,
  at: Span,
): void {
  const { reporter } = context;
  const unify = (result: Direction): CallableType | undefined => {
    const unified =
      declared.typeVariables.length === 0
        ? declared
        : instantiateFor(context, withUnpackedKeywords(declared), withUnpackedKeywords(overload), result);
    return unified && owner ? withSelfOf(unified, overload) : unified;
  };
  const takesCalls = (candidate: CallableType | undefined): boolean =>
    candidate !== undefined && takesCallsOf(context, candidate, overload, everyCall(context, ASSIGNABLE));
  const implementation = unify("supertype");
  if (!implementation) return reporter.error(messages.implementationMisusesVariables(position), at);
  const compare = (left: Type, right: Type): boolean => isSubtype(context, left, right);
  // A result such as `list[T] | U` holds the overload's in several ways, and so tells its variables only from below.
  if (!takesCalls(implementation) && !takesCalls(unify("subtype"))) {
    reporter.error(messages.implementationRejectsParameters(position), at);
  }
  if (
    !compare(overload.returnType, implementation.returnType) &&
    !compare(implementation.returnType, overload.returnType)
  ) {
    reporter.error(messages.implementationCannotReturn(position), at);
  }
}

/** An overload may narrow `self`, and a stray `@classmethod` is reported elsewhere. */
function withSelfOf(implementation: CallableType, overload: CallableType): CallableType {
  const [own, ...rest] = implementation.parameters;
  const definition = overload.definition;
  if (overload.parameters.length === 0 || own?.kind !== "positional" || definition?.isStaticMethod)
    return implementation;
  return changed(implementation, { parameters: [{ ...own, type: overload.parameters[0].type }, ...rest] });
}
