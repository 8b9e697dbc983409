/** The type of a decorated function before its `def` is checked, where the decorators' signatures alone tell it. */
import type { Expression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import type { CallableType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { DecoratedDefinition } from "../../types/symbols.ts";
import { hasTypeVariables } from "../../types/traverse.ts";
import type { SemanticContext } from "../context.ts";
import { lookupDotted } from "../lookup.ts";

export function evidentType(
  context: SemanticContext,
  { function: inner, decorators }: DecoratedDefinition,
): Type | undefined {
  const signatures = decorators.map((decorator) => signatureOfDecorator(context, decorator));
  if (inner.isProperty || signatures.every((each, index) => decorators[index].kind !== "call" && isIdentity(each)))
    return definedTypeOf(inner);
  const [outermost] = signatures;
  if (!outermost || outermost.typeVariables.length > 0) return undefined;
  const result = unalias(outermost.returnType);
  if (result.kind === "any") return result;
  return result.kind === "callable" && !hasTypeVariables(result) ? result : undefined;
}

/** Only for `@function` and `@function(...)`. */
function signatureOfDecorator(context: SemanticContext, decorator: Expression): CallableType | undefined {
  const named = lookupDotted(context, decorator.kind === "call" ? decorator.callee : decorator, { silent: true });
  if (named?.kind !== "function") return undefined;
  if (named.moduleName === context.module.fullName && named.span.line > decorator.line) return undefined;
  const signature = definedTypeOf(named);
  const made = decorator.kind === "call" ? unalias(signature.returnType) : signature;
  return made.kind === "callable" ? made : undefined;
}

function isIdentity(signature: CallableType | undefined): boolean {
  if (signature?.parameters.length !== 1) return false;
  const [{ type }] = signature.parameters;
  return type.kind === "typevar" && signature.returnType.kind === "typevar" && type.id === signature.returnType.id;
}
