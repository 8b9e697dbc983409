/** Applies decorators to a function or a class, innermost first. */
import * as messages from "../../diagnostics/messages/functions.ts";
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { checkCall } from "../../inference/calls/call.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression, rejectAny } from "../../inference/expressions/expression.ts";
import { recordedType } from "../../inference/state.ts";
import { typedNode } from "../../inference/typed-node.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import {
  firstSignature,
  isClassConstructor,
  isFunctionType,
  mapSignatures,
  signaturesOf,
} from "../../types/signatures.ts";
import type { DecoratedDefinition, FunctionDefinition } from "../../types/symbols.ts";
import { hasAny } from "../../types/traverse.ts";
import { awaitableSignatureOf } from "./body.ts";
import { placeOf } from "./places.ts";
import { checkSelfParameter } from "./self-parameter.ts";

/** Gives the type that results, and makes it the type of the function's name. */
export function applyDecorators(context: InferenceContext, definition: DecoratedDefinition): Type {
  const { function: inner, variable } = definition;
  let type: Type = inner.isNoTypeCheck ? ANY_SPECIAL : awaitableSignatureOf(context, inner);
  for (const decorator of inner.isNoTypeCheck ? [] : definition.decorators.toReversed()) {
    const callee = inferExpression(context, decorator);
    if (
      context.options.disallowUntypedDecorators &&
      isTyped(definedTypeOf(inner)) &&
      isUntypedDecorator(callee) &&
      !context.isDeferred
    ) {
      context.reporter.error(messages.untypedDecorator(inner.name), decorator);
    }
    const decorated = type;
    type = callDecorator(context, decorator, callee, decorated, placeOf(definition));
    if (context.options.disallowAnyExpr && !context.isDeferred) rejectAny(context, decorated, decorator);
  }
  variable.pendingType = undefined;
  variable.knownType = definition.decorators.length > 0 ? namedAfter(type, inner) : type;
  variable.isReady = true;
  return variable.knownType;
}

export function callDecorator(
  context: InferenceContext,
  decorator: Expression,
  callee: Type,
  decorated: Type,
  at: Span,
): Type {
  let fullName = definitionOf(context.facts, decorator)?.fullName;
  let receiver: Type | undefined;
  if (fullName === undefined && decorator.kind === "attribute") {
    receiver = recordedType(context, decorator.object);
    const proper = unalias(receiver);
    const owner = proper?.kind === "instance" ? findMember(proper.class, decorator.name)?.owner : undefined;
    fullName = owner && `${owner.fullName}.${decorator.name}`;
  }
  const argument = positionalArgument(typedNode(decorated, decorator));
  return checkCall(context, callee, [argument], at, { fullName, receiver }).result;
}

/** Messages about calls name the function, whatever the decorator has returned. */
function namedAfter(type: Type, definition: FunctionDefinition): Type {
  const { name, owner } = definition;
  const proper = unalias(type);
  if (!isFunctionType(proper)) return type;
  return mapSignatures(proper, (signature) =>
    changed(signature, {
      name: owner ? `${name} of ${owner.name}` : name,
      definition,
    }),
  );
}

function isTyped({ parameters, returnType }: CallableType): boolean {
  return [...parameters.map((parameter) => parameter.type), returnType].some(
    (type) => type.kind !== "any" || type.origin !== "unannotated",
  );
}

function isUntypedDecorator(type: Type | undefined): boolean {
  const proper = unalias(type);
  if (isFunctionType(proper))
    return (
      !isClassConstructor(proper) &&
      signaturesOf(proper).some((signature) => signature.isImplicit || !isTyped(signature))
    );
  if (proper?.kind !== "instance") return true;
  const call = findMember(proper.class, "__call__")?.entry.definition;
  if (call?.kind === "decorated")
    return isUntypedDecorator(definedTypeOf(call.function)) || isUntypedDecorator(definedTypeOf(call.variable));
  return (call?.kind === "function" || call?.kind === "overloaded") && isUntypedDecorator(definedTypeOf(call));
}

export function checkDecoratedResult(context: InferenceContext, definition: DecoratedDefinition, type: Type): void {
  const { function: inner, name } = definition;
  const proper = unalias(type);
  if (proper.kind === "callable") checkSelfParameter(context, inner, proper);
  const isClass = isFunctionType(proper) && isClassConstructor(firstSignature(proper));
  if (
    context.options.disallowAnyDecorated &&
    definition.decorators.length > 0 &&
    !context.module.isStub &&
    !context.isDeferred &&
    !isClass &&
    hasAny(type)
  ) {
    context.reporter.error(messages.anyAfterDecorator(proper), placeOf(inner));
  }
  if (
    inner.owner &&
    !inner.isOverload &&
    (name === "__init__" || name === "__new__") &&
    !isFunctionType(proper) &&
    proper.kind !== "any"
  ) {
    context.reporter.error(messages.DECORATED_CONSTRUCTOR, placeOf(definition));
  }
}
