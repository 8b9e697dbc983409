/** Checks a call of one signature. */
import * as messages from "../../diagnostics/messages/calls.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, classObjectOf, positional, tupleOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import { Flag } from "../../types/flags.ts";
import type { CallableType, Parameter, ProperType } from "../../types/model.ts";
import {
  constructedClass,
  isClassConstructor,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { unpackIndex } from "../../types/variadic.ts";
import type { InferenceContext } from "../context.ts";
import { recordType } from "../state.ts";
import { checkArgumentTypes } from "./argument-types.ts";
import { checkArgumentCount, reportSkippedArgument } from "./count-errors.ts";
import { solveCall } from "./generics.ts";
import { checkInstantiable } from "./instantiation.ts";
import { matchArguments } from "./matching.ts";
import { type Call, type CallResult, type MatchedCall } from "./site.ts";

export function checkSignatureCall(context: InferenceContext, declared: CallableType, call: Call): CallResult {
  const normal = withTupleShape(context, withNormalizedVariadic(withUnpackedKeywords(declared)), call);
  if (isClassConstructor(normal) && !normal.isFromClassObject)
    checkInstantiable(context, constructedClass(normal), call.at);
  const callee = normal.typeVariables.length > 0 ? solveCall(context, normal, call) : normal;
  const matched = matchArguments(context, callee, call);
  if (normal.flags & Flag.Unpack && normal.parameters.some(isUnpacking) && passesSeveralUnpacks(matched)) {
    context.reporter.error(messages.SEVERAL_VARIADIC_UNPACKS, call.at);
    return { result: ANY_ERROR, callee };
  }
  if (!reportSkippedArgument(context, matched)) {
    checkArgumentCount(context, matched);
    checkArgumentTypes(context, matched);
  }
  if (call.calleeNode) recordType(context, call.calleeNode, callee);
  const isTypeOf = call.fullName === "builtins.type" && matched.types.length === 1;
  return { result: isTypeOf ? classObjectOf(unalias(matched.types[0])) : callee.returnType, callee };
}

/** `class Pair(tuple[A, B])` takes any iterable, but a tuple that it is given must have its shape. */
function withTupleShape(context: InferenceContext, callee: CallableType, { args }: Call): CallableType {
  const made = callee.returnType;
  if (made.kind !== "tuple" || !isClassConstructor(callee) || callee.definition?.owner?.fullName !== "builtins.tuple")
    return callee;
  if (args.length !== 1 || args[0].kind !== "positional") return callee;
  const given = context.reporter.capture(() => context.infer(args[0].value)).result;
  return unalias(given).kind === "tuple"
    ? changed(callee, { parameters: [positional(tupleOf(context.library, made.items))] })
    : callee;
}

const isUnpacking = ({ type }: Parameter): boolean => type.kind === "unpack";

function passesSeveralUnpacks({ args, types }: MatchedCall): boolean {
  const isVariadic = (type: ProperType): boolean => type.kind !== "tuple" || unpackIndex(type.items) >= 0;
  return args.filter(({ kind }, index) => kind === "star" && isVariadic(unalias(types[index]))).length > 1;
}
