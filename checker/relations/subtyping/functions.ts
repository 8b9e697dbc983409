/** Subtyping when the left side is a function, overloaded or not, or a class used as a value. */
import type { CallableType, FunctionType, InstanceType, ProperType } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { constructedType, firstSignature, isClassConstructor } from "../../types/signatures.ts";
import { everyCall, signatureMatches, takesCallsOf } from "../callables.ts";
import type { RelationContext } from "../context.ts";
import { instanceFallback } from "../fallback.ts";
import { callMemberOf, implementsProtocol, membersOfProtocol } from "../protocols.ts";
import type { Relation } from "../relation.ts";
import { isEquivalent, isSubtype } from "../subtype.ts";
import { coversOverloads, coversSignature, type SignatureTests } from "./overloads.ts";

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
        : coversSignature(left, right, signatureTests(context, relation));
    case "overloaded":
      if (left.kind === "overloaded") return coversOverloads(left, right, signatureTests(context, relation));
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

function signatureTests(context: RelationContext, relation: Relation): SignatureTests {
  return {
    serves: (own, promised) => isSignatureSubtype(context, own, promised, relation),
    takesCalls: (wider, narrower) => takesCallsOf(context, wider, narrower, everyCall(context, relation)),
  };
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
    if (implementsProtocol(context, firstSignature(left).fallback, protocol, relation, { members: "all but __call__" }))
      return true;
  }
  const instance = isClassConstructor(left) ? instanceFallback(context, constructedType(left)) : undefined;
  return instance !== undefined && implementsProtocol(context, instance, protocol, relation, { side: "class object" });
}
