/** Lambdas, whose parameters take their types from the callable that is expected. */
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { RelationContext } from "../../relations/context.ts";
import { joinAll } from "../../relations/join.ts";
import type { CallExpression, LambdaExpression, ParameterNode } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_UNANNOTATED, callableOf, ERASED, parameterOf, unionOf } from "../../types/construct.ts";
import { replaceInferenceVariables } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { isVariadicKind, paramSpecOf } from "../../types/signatures.ts";
import { typeVariablesIn } from "../../types/traverse.ts";
import { route } from "../calls/routing.ts";
import { suppliesOf } from "../calls/supplies.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";

export function inferLambda(context: InferenceContext, lambda: LambdaExpression, expected: Type | undefined): Type {
  for (const parameter of lambda.parameters) if (parameter.default) context.infer(parameter.default);
  const wanted = expectedSignature(context, lambda, expected);
  const signature = wanted ?? untypedSignature(context, lambda.parameters.map(untypedParameter));
  const { inference } = context;
  const { isInTypedLambda } = inference;
  inference.lambdaDepth++;
  inference.isInTypedLambda ||= wanted !== undefined;
  const wasDeferred = context.isDeferred;
  try {
    const returnType = context.statements.checkLambda(
      lambda,
      isVariadic(lambda) ? variadicBodySignature(context, lambda, wanted) : signature,
    );
    // Messages call it `<lambda>` only where nothing was expected of it.
    return changed(signature, {
      returnType,
      definition: signature.isImplicit ? context.facts.functions.get(lambda) : undefined,
    });
  } finally {
    inference.lambdaDepth--;
    inference.isInTypedLambda = isInTypedLambda;
    // In `timer = Timer(lambda: timer.stop())` the function goes on, and supplies the type for which the lambda waits.
    if (wanted) context.isDeferred = wasDeferred;
  }
}

function isVariadic({ parameters }: LambdaExpression): boolean {
  return parameters.some(({ kind }) => isVariadicKind(kind));
}

function untypedSignature(context: RelationContext, parameters: readonly Parameter[]): CallableType {
  return callableOf(context.library, parameters, ANY_UNANNOTATED, { isImplicit: true });
}

/**
 * The expected result guides the body, but is not enforced in it.
 * Where nothing is expected, `args` and `kwargs` are themselves `Any`.
 */
function variadicBodySignature(
  context: RelationContext,
  lambda: LambdaExpression,
  wanted: CallableType | undefined,
): CallableType {
  const own = lambda.parameters.map(untypedParameter);
  return wanted
    ? callableOf(context.library, own, unionOf([wanted.returnType, ANY_UNANNOTATED]))
    : untypedSignature(
        context,
        own.map((parameter) => ({ ...parameter, kind: "positional" })),
      );
}

function untypedParameter(node: ParameterNode): Parameter {
  const isUnnamed = node.positionalOnly || (node.kind === "positional" && /^__(?!.*__$)/.test(node.name));
  return parameterOf(node.kind, isUnnamed ? undefined : node.name, ANY_UNANNOTATED, node.default !== undefined);
}

/** Nothing unless exactly one callable is expected, and the lambda is variadic or has parameters of the same kinds. */
function expectedSignature(
  context: ReportingContext,
  lambda: LambdaExpression,
  expected: Type | undefined,
): CallableType | undefined {
  const wantedType = unalias(expected);
  // Within a union, an alias of another union is not looked into.
  const choices = wantedType?.kind === "union" ? (wantedType.written ?? wantedType.items) : [wantedType];
  const callables = choices.filter((item) => unalias(item)?.kind === "callable");
  if (callables.length !== 1) return undefined;
  const declared = unalias(callables[0]) as CallableType;
  // The lambda is generic in the variables that are still being solved for its parameters.
  const open = new Map(
    declared.parameters
      .flatMap(({ type }) => typeVariablesIn(type))
      .filter(({ id, kind }) => id.isInference && kind === "typevar")
      .map((variable) => [variable.id, variable]),
  );
  const wanted = changed(declared, {
    returnType: replaceInferenceVariables(declared.returnType, ERASED),
    typeVariables: [...declared.typeVariables, ...open.values()],
  });
  const own = lambda.parameters.map(untypedParameter);
  const signatureWith = (parameters: readonly Parameter[]): CallableType =>
    callableOf(context.library, parameters, wanted.returnType, { typeVariables: wanted.typeVariables });
  if (wanted.isEllipsis || paramSpecOf(wanted)) return callableOf(context.library, own, wanted.returnType);
  if (isVariadic(lambda)) return signatureWith(wanted.parameters);

  if (wanted.typeGuard ?? wanted.typeIs) return undefined;
  const isAlike =
    own.length === wanted.parameters.length &&
    own.every(
      ({ kind, optional }, index) =>
        kind === wanted.parameters[index].kind && optional === wanted.parameters[index].optional,
    );
  if (!isAlike) {
    context.reporter.error(messages.CANNOT_INFER_LAMBDA, lambda);
    return undefined;
  }
  return signatureWith(own.map((parameter, index) => ({ ...parameter, type: wanted.parameters[index].type })));
}

/** A lambda that is called on the spot takes its parameters' types from the arguments. One that gets none is `Never`. */
export function signatureForArguments(
  context: InferenceContext,
  lambda: LambdaExpression,
  { args }: CallExpression,
): CallableType {
  const own = lambda.parameters.map(untypedParameter);
  if (isVariadic(lambda)) return callableOf(context.library, own, ANY_UNANNOTATED);
  const types = args.map(({ value }) => context.reporter.capture(() => context.infer(value)).result);
  const { received } = route(suppliesOf(args, types), own);
  const parameters = own.map((parameter, position) => ({
    ...parameter,
    type: joinAll(
      context,
      received[position].map(({ index }) => types[index]),
    ),
  }));
  return callableOf(context.library, parameters, ANY_UNANNOTATED);
}
