/** `object.name`: a name that resolution has already found, or a member of the object's type. */
import { definitionOf } from "../../semantics/facts.ts";
import type { AttributeExpression, Expression } from "../../syntax/nodes.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import type { InferenceContext } from "../context.ts";
import { warnIfDeprecated } from "../deprecation.ts";
import { accessMember } from "../members/access.ts";
import { checkSuperTarget, inferSuperMember } from "../members/super.ts";
import type { TypedNode } from "../typed-node.ts";
import { inferReference, type ReferenceUse } from "./references.ts";

export interface AttributeUse extends ReferenceUse {
  /** What is being assigned. */
  readonly value?: Expression | TypedNode;
}

export function inferAttribute(
  context: InferenceContext,
  attribute: AttributeExpression,
  use: AttributeUse = {},
): Type {
  const declared = declaredAttributeType(context, attribute, use);
  return use.isWrite ? declared : context.flow.narrow(attribute, declared);
}

/** Before any narrowing of the attribute itself. */
export function declaredAttributeType(
  context: InferenceContext,
  attribute: AttributeExpression,
  use: AttributeUse,
): Type {
  const { object, name } = attribute;
  if (object.kind === "call" && object.callee.kind === "name" && object.callee.name === "super")
    return (use.isWrite ? checkSuperTarget : inferSuperMember)(context, attribute, object);

  const reference = context.facts.references.get(attribute);
  const owner = definitionOf(context.facts, object);
  if (reference && (owner?.kind === "module" || reference.definition.kind !== "variable")) {
    warnIfDeprecated(context, reference.definition, attribute);
    return inferReference(context, attribute, use);
  }
  const receiver = context.infer(object, undefined, { isCallee: use.isCallee });
  return accessMember(context, receiver, name, attribute, {
    isWrite: use.isWrite,
    value: use.value,
    expectsLiteral: isLiteralLike(use.expected),
    module: owner?.kind === "module" ? owner : undefined,
  });
}
