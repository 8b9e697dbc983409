/** Checks the body of a function or a lambda against its signature. */
import * as messages from "../../diagnostics/messages/functions.ts";
import type { Report } from "../../diagnostics/reporter.ts";
import { withFunctionKnowledge } from "../../flow/closures.ts";
import type { FlowContext } from "../../flow/context.ts";
import { isUnreachable, suppressUnreachableWarnings, withFreshKnowledge } from "../../flow/knowledge.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { generatorReturnTypeOf, sendTypeOf, yieldTypeOf } from "../../inference/expressions/generators.ts";
import { sight, uniteSightings } from "../../inference/sightings.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { LambdaExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase } from "../../types/classes.ts";
import { ANY_ERROR, NONE, tupleOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { definedTypeOf, isNamedTupleClass, isProtocolClass, metaclassOf } from "../../types/queries.ts";
import { substituteCallable } from "../../types/substitute.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { withPartialScope } from "../assignments/partial.ts";
import { narrowVariable } from "../assignments/targets.ts";
import { checkSimpleAssignment } from "../assignments/value.ts";
import type { StatementContext } from "../context.ts";
import { checkReturnValue, returnedType } from "../control/return.ts";
import { isEmptyGenerator } from "./body-shape.ts";
import { isVoided } from "./places.ts";
import { checkSelfParameter } from "./self-parameter.ts";
import { checkSignature, type CheckedFunction } from "./signature-rules.ts";
import { checkSpecialMethod } from "./special-methods.ts";
import { variantsOf, withVariant } from "./variants.ts";

/** Under `@types.coroutine`, a generator's result can be awaited as well. */
export function awaitableSignatureOf(context: RelationContext, definition: FunctionDefinition): CallableType {
  const { isAwaitableCoroutine, isCoroutine } = definition;
  const type = definedTypeOf(definition);
  if (!isAwaitableCoroutine) return type;
  const parts = [yieldTypeOf, sendTypeOf, generatorReturnTypeOf].map((read) =>
    read(context, type.returnType, isCoroutine ? "coroutine" : "generator"),
  );
  const result = unalias(type.returnType);
  if (isCoroutine && result.kind === "instance") parts[2] = result.args[2] ?? parts[2];
  return changed(type, {
    returnType: context.library.instanceNamed("_typeshed._type_checker_internals.AwaitableGenerator", [
      ...parts,
      type.returnType,
    ]),
  });
}

export function checkFunctionBody(context: StatementContext, definition: FunctionDefinition): void {
  const { node } = definition;
  if (node?.kind !== "function") return;
  const variants = variantsOf(definition);
  const wasDeferred = context.isDeferred;
  const passes: (readonly Report[])[] = [];
  for (const variant of variants) {
    const start = context.reporter.reports.length;
    const signature =
      variant.size === 0 ? definedTypeOf(definition) : substituteCallable(definedTypeOf(definition), variant);
    const checked = { definition, node, signature };
    if (variants.length > 1) context.definitions.isLaterVariant = variant !== variants[0];
    checkSignature(context, checked);
    checkSpecialMethod(context, checked);
    // The first parameter of a decorated method is judged by what the decorators make of it.
    if (!definition.isDecorated) checkSelfParameter(context, definition, signature);
    checkDefaults(context, { ...checked, signature: definedTypeOf(definition) });
    withVariant(context, node, variant, () =>
      inFunction(context, definition, signature, () =>
        withFunctionKnowledge(context, definition, () => {
          if (variants.length > 1 || isEmptyGenerator(node)) suppressUnreachableWarnings(context);
          if (context.options.allowRedefinition) recordParameters(context, checked);
          withPartialScope(context, "function", () => context.checkBlock(node.body));
          if (!isUnreachable(context)) checkImplicitReturn(context, checked);
          // The function around a deferred one goes on, and may yet supply the missing type.
          context.isDeferred = wasDeferred;
        }),
      ),
    );
    if (variants.length > 1) passes.push(context.reporter.reports.slice(start));
  }
  if (variants.length > 1) context.definitions.isLaterVariant = false;
  context.reporter.replay(uniteSightings(context, passes));
}

export function checkLambda(context: FlowContext, lambda: LambdaExpression, signature: CallableType): Type {
  const definition = context.facts.functions.get(lambda);
  if (!definition) return ANY_ERROR;
  if (
    signature.parameters.some(
      ({ type }) => type.kind === "typevar" && type.variance === "covariant" && !type.id.isInference,
    )
  )
    context.reporter.error(messages.COVARIANT_PARAMETER, lambda);
  const check = (): Type => checkReturnValue(context, lambda.body, lambda.body);
  // A lambda sees what is known of variables where it is written, but not of their attributes.
  return inFunction(context, definition, signature, () => withFreshKnowledge(context, check, () => true));
}

function inFunction<T>(
  context: InferenceContext,
  definition: FunctionDefinition,
  signature: CallableType,
  run: () => T,
): T {
  definition.parameterVariables.forEach((variable, index) => {
    variable.knownType = signature.parameters[index]
      ? typeInBody(context, signature.parameters[index], signature)
      : ANY_ERROR;
    variable.isReady = true;
  });
  context.enclosing.push(definition);
  definition.node?.parameters.forEach((parameter, index) =>
    sight(context, parameter, definedTypeOf(definition.parameterVariables[index]) ?? ANY_ERROR),
  );
  context.returnTypes.push(signature.returnType);
  const result = run();
  context.returnTypes.pop();
  context.enclosing.pop();
  return result;
}

/** `*args: int` is a `tuple[int, ...]`, and `**kwargs: int` a `dict[str, int]`. */
function typeInBody({ library }: RelationContext, { kind, type }: Parameter, { unpacksKeywords }: CallableType): Type {
  if (type.kind === "paramspec") return type;
  if (kind === "keyword-variadic")
    return unpacksKeywords
      ? type
      : library.instanceNamed("builtins.dict", [library.instanceNamed("builtins.str"), type]);
  if (kind !== "variadic") return type;
  if (type.kind !== "unpack") return library.instanceNamed("builtins.tuple", [type]);
  return type.type.kind === "typevartuple" ? tupleOf(library, [type]) : type.type;
}

/** A redefinable parameter starts as its annotation, whatever its type later grows to. */
function recordParameters(context: FlowContext, { definition, node }: CheckedFunction): void {
  for (const variable of definition.parameterVariables) {
    const type = definedTypeOf(variable);
    if (type) narrowVariable(context, variable, type, node);
  }
}

function checkDefaults(context: InferenceContext, { definition, node, signature }: CheckedFunction): void {
  node.parameters.forEach(({ name, default: value }, index) => {
    if (!value || (value.kind === "ellipsis" && definition.hasTrivialBody)) return;
    const notes = value.kind === "none" && !context.options.implicitOptional ? messages.IMPLICIT_OPTIONAL_NOTES : [];
    const claim = {
      ...messages.incompatibleDefault(name),
      actualLabel: "default has type",
      expectedLabel: "parameter has type",
      notes,
    };
    context.enclosing.push(definition);
    checkSimpleAssignment(context, signature.parameters[index].type, value, value, claim);
    context.enclosing.pop();
  });
}

function mayBeEmpty({ module }: InferenceContext, definition: FunctionDefinition): boolean {
  const { abstractness, isOverload, isTypeCheckingOnly, name, owner } = definition;
  if (module.isStub || abstractness !== "concrete" || isOverload || isTypeCheckingOnly) return true;
  if (isProtocolClass(owner) && !isVoided(definition)) return true;
  const entry = owner?.members.get(name);
  const parts = entry?.definition.kind === "overloaded" && entry.definition.isProperty ? entry.definition.items : [];
  // Of a property only the getter needs a body.
  return parts.slice(1).some((part) => part.function === definition);
}

function checkImplicitReturn(context: InferenceContext, { definition, node, signature }: CheckedFunction): void {
  const { hasTrivialBody, owner } = definition;
  const expected = returnedType(context, definition, signature.returnType);
  // A method that a dataclass replaces never runs.
  if (owner?.members.get(definition.name)?.isGenerated) return;
  if (
    context.isDeferred ||
    expected.kind === "none" ||
    expected.kind === "any" ||
    (hasTrivialBody && (mayBeEmpty(context, definition) || isSubtype(context, NONE, expected)))
  )
    return;
  const metaclass = metaclassOf(owner);
  const mayBeAbstract =
    hasTrivialBody && !isNamedTupleClass(owner) && metaclass && hasBase(metaclass.class, "abc.ABCMeta");
  const { text, code } = !context.options.warnNoReturn
    ? messages.INCOMPATIBLE_IMPLICIT_RETURN
    : expected.kind === "never"
      ? messages.IMPLICIT_RETURN_FROM_NEVER
      : messages.MISSING_RETURN;
  const message = {
    text,
    code: hasTrivialBody ? "empty-body" : code,
    notes: mayBeAbstract ? [messages.MAYBE_ABSTRACT_NOTE] : [],
  } as const;
  if (context.options.warnNoReturn) context.reporter.error(message, node);
  else
    checkSubtype(context, NONE, expected, node, {
      ...message,
      actualLabel: "implicitly returns",
      expectedLabel: "expected",
    });
}
