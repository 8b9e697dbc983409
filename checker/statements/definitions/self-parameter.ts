/** Checks that a method has a first parameter, and one that an instance of its class can be passed to. */
import * as messages from "../../diagnostics/messages/functions.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { READABLE_AS } from "../../relations/relation.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { ownType } from "../../types/classes.ts";
import { classObjectOf } from "../../types/construct.ts";
import { eraseToBound, eraseTypeVariables, withoutArguments } from "../../types/erase.ts";
import type { CallableType, Type } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { isVariadicKind } from "../../types/signatures.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { placeOf } from "./places.ts";

const USUAL_NAMES: ReadonlySet<string | undefined> = new Set(["self", "cls", "mcs"]);

export function takesSelf({ owner, isStaticMethod, name }: FunctionDefinition): boolean {
  return owner !== undefined && (!isStaticMethod || name === "__new__");
}

/** Called outside the method. `signature` is its type after any decorators. */
export function checkSelfParameter(
  context: InferenceContext,
  method: FunctionDefinition,
  signature: CallableType,
): void {
  const { owner, name, isClassMethod } = method;
  if (!owner || !takesSelf(method) || (!method.isAnnotated && !isInCheckedCode(context))) return;
  const first = signature.parameters.at(0);
  if (!first) return context.reporter.error(messages.METHOD_WITHOUT_PARAMETERS, placeOf(method));
  if (isVariadicKind(first.kind)) return;
  const own = isClassMethod || name === "__new__" ? classObjectOf(ownType(owner)) : ownType(owner);
  const erased = eraseTypeVariables(eraseToBound(unalias(first.type)));
  // A protocol describes the classes that a mixin is meant to be combined with.
  if (isProtocol(erased) || isSubtype(context, own, withoutArguments(erased), READABLE_AS)) return;
  const message = USUAL_NAMES.has(first.name) ? messages.invalidSelfType(erased, own) : messages.MISSING_SELF;
  context.reporter.error(message, placeOf(method));
}

function isProtocol(type: Type): boolean {
  const proper = unalias(type);
  return proper.kind === "type" ? isProtocol(proper.item) : proper.kind === "instance" && isProtocolClass(proper.class);
}
