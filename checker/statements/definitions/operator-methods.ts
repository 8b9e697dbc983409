/** Checks that `__radd__` and `__iadd__` agree with the `__add__` that Python may call in their place. */
import * as messages from "../../diagnostics/messages/functions.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { accessMember, typeHasMember } from "../../inference/members/access.ts";
import { bindSelf } from "../../relations/binding.ts";
import { everyCall, takesCallsOf } from "../../relations/callables.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { SUBTYPE } from "../../relations/relation.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { hasMember, isObject, ownType } from "../../types/classes.ts";
import { ANY_SPECIAL, callableOf, positional } from "../../types/construct.ts";
import { eraseToBound } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, FunctionType, Type } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import { isFunctionType, signaturesOf } from "../../types/signatures.ts";
import { substituteCallable } from "../../types/substitute.ts";
import type { ClassDefinition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";
import { overlapUnsafely } from "./overlap.ts";
import { variantsOf } from "./variants.ts";
import { placeOf } from "./places.ts";

const AUGMENTABLE = [
  "add",
  "sub",
  "mul",
  "truediv",
  "mod",
  "floordiv",
  "pow",
  "matmul",
  "and",
  "or",
  "xor",
  "lshift",
  "rshift",
];
const ARITHMETIC = [...AUGMENTABLE, "divmod"];
const MIRRORED_COMPARISONS = { eq: "eq", ne: "ne", lt: "gt", gt: "lt", le: "ge", ge: "le" };

/** For each method that is tried on the right operand, the one that is tried on the left. */
const FORWARD_OF_REVERSE: ReadonlyMap<string, string> = new Map([
  ...ARITHMETIC.map((name) => [`__r${name}__`, `__${name}__`] as const),
  ...Object.entries(MIRRORED_COMPARISONS).map(([name, mirror]) => [`__${name}__`, `__${mirror}__`] as const),
]);
const FORWARD_METHODS: ReadonlySet<string> = new Set(FORWARD_OF_REVERSE.values());

/** `__add__` for `__iadd__`. */
export const PLAIN_OF_IN_PLACE: ReadonlyMap<string, string> = new Map(
  AUGMENTABLE.map((name) => [`__i${name}__`, `__${name}__`]),
);

export function isForwardOperator(name: string): boolean {
  return FORWARD_METHODS.has(name);
}

export function checkReverseOperator(context: InferenceContext, method: FunctionDefinition): void {
  const forwardName = FORWARD_OF_REVERSE.get(method.name);
  if (!forwardName) return;
  for (const variant of variantsOf(method))
    checkAgainstForward(context, method, substituteCallable(definedTypeOf(method), variant), forwardName);
}

function checkAgainstForward(
  context: InferenceContext,
  method: FunctionDefinition,
  signature: CallableType,
  forwardName: string,
): void {
  const { name, owner } = method;
  if (!owner) return;
  const at = placeOf(method);
  const binary = callableOf(context.library, [positional(ANY_SPECIAL), positional(ANY_SPECIAL)], ANY_SPECIAL);
  if (!isSubtype(context, signature, binary)) return context.reporter.error(messages.invalidSignature(signature), at);
  const returned = unalias(signature.returnType);
  if (forwardName === name || returned.kind === "any" || isObject(returned)) return;

  const [self, operand = self] = signature.parameters.map((parameter) => parameter.type);
  if (!definesMethod(context, operand, forwardName)) return;
  const reverse = changed(signature, { parameters: [positional(operand), positional(self)] });
  for (const forward of unionItems(accessMember(context, operand, forwardName, at, { isOperator: true }))) {
    const proper = unalias(forward);
    if (!isFunctionType(proper)) {
      if (proper.kind !== "any") context.reporter.error(messages.forwardOperatorNotCallable(forwardName), at);
    } else if (signaturesOf(proper).some((item) => clashes(context, owner, item, reverse))) {
      context.reporter.error(messages.operatorsOverlap(name, owner.name, forwardName, operand), at);
    }
  }
}

function definesMethod(context: RelationContext, operand: Type, name: string): boolean {
  const proper = unalias(eraseToBound(unalias(operand)));
  if (proper.kind === "union")
    return proper.items.every((item) => unalias(item).kind === "instance" && typeHasMember(context, item, name));
  const instance = instanceFallback(context, proper);
  return instance !== undefined && hasMember(instance.class, name);
}

/** `reverse` takes its operands in the order written, left first. */
function clashes(
  context: RelationContext,
  owner: ClassDefinition,
  forward: CallableType,
  reverse: CallableType,
): boolean {
  if (forward.parameters.length !== 1) return false;
  const [left, right] = reverse.parameters.map(({ type }) => eraseToBound(unalias(type)));
  if (isSameType(context, left, right)) return false;
  const unbound = changed(forward, { parameters: [positional(left), positional(forward.parameters[0].type)] });
  // Python tries the right operand first when it is of a subclass of the left.
  const [first, second] = isSubtype(context, right, left) ? [reverse, unbound] : [unbound, reverse];
  return overlapUnsafely(context, first, second, {
    classVariables: typeParametersOf(owner),
    includeTotalOverlap: true,
  });
}

export function checkInPlaceOperator(
  context: InferenceContext,
  method: FunctionDefinition | OverloadedDefinition,
  at: Span,
): void {
  const { name, owner } = method;
  const type = definedTypeOf(method);
  const plainName = PLAIN_OF_IN_PLACE.get(name);
  if (!owner || !type || !plainName || !hasMember(owner, plainName)) return;
  const plain = unalias(accessMember(context, ownType(owner), plainName, at, { isOperator: true }));
  if (!isFunctionType(plain) || !acceptsOperandsOf(context, bindSelf(context, type), plain)) {
    context.reporter.error(messages.operatorsIncompatible(name, plainName), at);
  }
}

function acceptsOperandsOf(context: RelationContext, inPlace: FunctionType, plain: FunctionType): boolean {
  if (inPlace.kind === "callable")
    return plain.kind === "callable" && takesCallsOf(context, inPlace, plain, everyCall(context, SUBTYPE));
  const others = signaturesOf(plain);
  const fits = (left: Type, right: Type): boolean => isSameType(context, left, right);
  const rule = { calls: "every", fits, typing: "static", callers: "by position" } as const;
  return (
    inPlace.items.length === others.length &&
    inPlace.items.every((item, index) => takesCallsOf(context, item, others[index], rule))
  );
}
