/** Subtyping when the left side is a function, overloaded or not, or a class used as a value. */
import { changed } from "../../types/factory.ts";
import type { CallableType, FunctionType, InstanceType, OverloadedType, ProperType } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { constructedType, firstSignature, isClassConstructor } from "../../types/signatures.ts";
import { everyCall, signatureMatches, takesCallsOf } from "../callables.ts";
import type { RelationContext } from "../context.ts";
import { instanceFallback } from "../fallback.ts";
import { callMemberOf, implementsProtocol, membersOfProtocol } from "../protocols.ts";
import type { Relation } from "../relation.ts";
import { isEquivalent, isSubtype } from "../subtype.ts";
import { unionItems } from "../../types/aliases.ts";
import { expandSumType } from "../../types/literals.ts";

export function isFunctionSubtype(
  context: RelationContext,
  left: FunctionType,
  right: ProperType,
  relation: Relation,
): boolean {
  switch (right.kind) {
    case "callable":
      return left.kind === "callable"
        ? isSignatureSubtype(context, left, right, relation)
        : coversSignature(context, left, right, relation);
    case "overloaded":
      if (left.kind === "overloaded") return areOverloadsCompatible(context, left, right, relation);
      return right.items.every((item) => isSignatureSubtype(context, left, item, relation));
    case "instance":
      if (isProtocolClass(right.class) && satisfiesProtocol(context, left, right, relation)) return true;
      return isSubtype(context, firstSignature(left).fallback, right, relation);
    case "type":
      return isClassConstructor(left) && isSubtype(context, constructedType(left), right.item, relation);
    default:
      return false;
  }
}

function isSignatureSubtype(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  relation: Relation,
): boolean {
  if (right.typeGuard && !(left.typeGuard && isSubtype(context, left.typeGuard, right.typeGuard, relation))) {
    if (!left.typeGuard || left.typeVariables.length === 0) return false;
  }
  // TypeIs also narrows when it is false, so it is invariant.
  if (right.typeIs && !(left.typeIs && isEquivalent(context, left.typeIs, right.typeIs, relation))) {
    if (!left.typeIs || left.typeVariables.length === 0) return false;
  }
  return signatureMatches(context, left, right, everyCall(context, relation));
}

/** Each parameter that is split multiplies the signatures to try. */
const MAX_SPLIT_PARAMETERS = 5;

/** One overload takes all the calls, or the overloads share out the items of the parameters that are unions. */
function coversSignature(
  context: RelationContext,
  left: OverloadedType,
  right: CallableType,
  relation: Relation,
  level = 0,
): boolean {
  if (left.items.some((item) => isSignatureSubtype(context, item, right, relation))) return true;
  const choices = right.parameters.map(({ type }) => unionItems(expandSumType(type)));
  const index = choices.findIndex((items) => items.length > 1);
  if (index < 0 || level >= MAX_SPLIT_PARAMETERS) return false;
  return choices[index].every((type) => {
    const parameters = right.parameters.with(index, { ...right.parameters[index], type });
    return coversSignature(context, left, changed(right, { parameters }), relation, level + 1);
  });
}

function satisfiesProtocol(
  context: RelationContext,
  left: FunctionType,
  protocol: InstanceType,
  relation: Relation,
): boolean {
  const members = membersOfProtocol(context, protocol.class);
  const call = members.includes("__call__") ? callMemberOf(context, protocol) : undefined;
  if (call && isSubtype(context, left, call, relation)) {
    if (members.length === 1) return true;
    if (implementsProtocol(context, firstSignature(left).fallback, protocol, relation, { skipsCall: true }))
      return true;
  }
  const instance = isClassConstructor(left) ? instanceFallback(context, constructedType(left)) : undefined;
  return instance !== undefined && implementsProtocol(context, instance, protocol, relation, { onClassObject: true });
}

/** Each expected overload needs a match, in order, and no unused overload may catch its calls first. */
function areOverloadsCompatible(
  context: RelationContext,
  left: OverloadedType,
  right: OverloadedType,
  relation: Relation,
): boolean {
  const rule = everyCall(context, relation);
  const matched = new Set<number>();
  let previous = -1;
  return right.items.every((expected) =>
    left.items.some((candidate, index) => {
      if (index >= previous && isSignatureSubtype(context, candidate, expected, relation)) {
        previous = index;
        matched.add(index);
        return true;
      }
      const intercepts =
        !matched.has(index) &&
        (takesCallsOf(context, candidate, expected, rule) || takesCallsOf(context, expected, candidate, rule));
      if (intercepts) previous = Infinity;
      return false;
    }),
  );
}
