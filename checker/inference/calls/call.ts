/** Checks a call of a value of any type, and gives its result. */
import { formatStringList, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { isUnionBounded, unalias, unionItems } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, anyFrom, classObjectOf, positional, tupleOf } from "../../types/construct.ts";
import { changed, makeType } from "../../types/factory.ts";
import { Flag } from "../../types/flags.ts";
import type { CallableType, Parameter, ProperType, Type } from "../../types/model.ts";
import { abstractMembersOf, basesOf, definedTypeOf, hasAnyBase, isProtocolClass } from "../../types/queries.ts";
import {
  constructedClass,
  isClassConstructor,
  isFunctionType,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { unpackIndex } from "../../types/variadic.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { accessMember } from "../members/access.ts";
import { hasSpecialRule, specialResult, specialSignature } from "../special/registry.ts";
import { recordType } from "../state.ts";
import { typedNode } from "../typed-node.ts";
import { checkArgumentTypes, checkStarredArguments } from "./argument-types.ts";
import type { Argument } from "./arguments.ts";
import { constructorOf } from "./class-objects.ts";
import { checkArgumentCount, reportSkippedArgument } from "./count.ts";
import { matchArguments, solveCall } from "./generics.ts";
import { checkOverloadedCall } from "./overloads.ts";
import { type Call, callOf, type CallResult, type CallSite, type MatchedCall } from "./site.ts";

export function checkCall(
  context: InferenceContext,
  callee: Type,
  args: readonly Argument[],
  at: Span,
  site: CallSite = {},
): CallResult {
  const call = callOf(site, args, at);
  const proper = unalias(callee);
  const fullName =
    site.fullName ??
    (isFunctionType(proper) && isClassConstructor(proper) ? constructedClass(proper).fullName : undefined);
  if (!fullName || !isFunctionType(proper) || !hasSpecialRule(fullName, call.receiver))
    return dispatch(context, proper, call);
  const special = { ...call, fullName, callee: proper };
  const checked = dispatch(context, specialSignature(context, special) ?? proper, call);
  const used = isFunctionType(checked.callee) ? checked.callee : undefined;
  return used ? { ...checked, result: specialResult(context, { ...special, callee: used }, checked.result) } : checked;
}

function dispatch(context: InferenceContext, callee: ProperType, call: Call): CallResult {
  const { args, at, expected } = call;
  if (callee.kind === "callable")
    return decorateOverloads(context, callee, call) ?? checkSignatureCall(context, callee, call);
  if (callee.kind === "overloaded") return checkOverloadedCall(context, callee, call);
  if (callee.kind === "any" || callee.kind === "never" || !isInCheckedCode(context)) {
    checkStarredArguments(context, { args, types: args.map(({ value }) => context.infer(value)), at });
    const result = callee.kind === "any" ? anyFrom(callee) : callee.kind === "never" ? callee : ANY_SPECIAL;
    return { result, callee: result };
  }
  switch (callee.kind) {
    case "union": {
      const items = unionItems(callee).filter((item) => context.options.strictOptional || item.kind !== "none");
      const receiver = call.receiver && isUnionBounded(call.receiver) ? call.receiver : undefined;
      const results = items.map((item) => dispatch(context, unalias(item), { args, at, expected, receiver }).result);
      return { result: simplifiedUnion(context, results), callee };
    }
    case "tuple":
    case "instance": {
      const method = accessMember(context, callee, "__call__", at, { isOperator: true });
      return checkCall(context, method, args, at, {
        ...call,
        fullName: `${(callee.kind === "tuple" ? callee.fallback : callee).class.fullName}.__call__`,
        receiver: callee,
      });
    }
    case "typevar":
      return dispatch(context, unalias(callee.bound), call);
    case "literal":
      return dispatch(context, callee.fallback, call);

    case "type":
      return checkCall(context, constructorOf(context, unalias(callee.item), at), args, at, {
        ...call,
        fullName: undefined,
      });
    default:
      context.reporter.error(messages.notCallable(formatType(callee), "misc"), at);
      return { result: ANY_ERROR, callee: ANY_ERROR };
  }
}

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
  return { result: isTypeOf ? classObjectOf(matched.types[0]) : callee.returnType, callee };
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

function checkInstantiable(context: ReportingContext, definition: ClassDefinition, at: Span): void {
  const { name } = definition;
  const isProtocol = isProtocolClass(definition);
  const abstractMembers = abstractMembersOf(definition);
  if (isProtocol) return context.reporter.error(messages.protocolInstantiated(name), at);
  if (abstractMembers.length === 0 || hasAnyBase(definition)) return;
  const list = (members: typeof abstractMembers): string | undefined =>
    members.length > 0 ? formatStringList(members.map((each) => `"${each.name}"`)) : undefined;
  const implicit = abstractMembers.filter(
    (each) => each.abstractness === "implicitly-abstract" && mayReturnNone(definition, each.name),
  );
  context.reporter.error(
    messages.abstractInstantiated(
      name,
      list(abstractMembers) ?? "",
      abstractMembers.length,
      list(implicit),
      implicit.length,
    ),
    at,
  );
}

/** Only then could the empty body have been meant as an implementation. */
function mayReturnNone(definition: ClassDefinition, name: string): boolean {
  const member = findMember(definition, name)?.entry.definition;
  const functions =
    member?.kind === "overloaded" && !member.isProperty
      ? member.items.map((item) => item.function)
      : [member?.kind === "decorated" ? member.function : member];
  return functions.every((each) => {
    if (each?.kind !== "function" || !each.isAnnotated || each.isCoroutine) return false;
    return unionItems(definedTypeOf(each).returnType).some(
      (item) =>
        item.kind === "none" || item.kind === "any" || (item.kind === "instance" && basesOf(item.class).length === 0),
    );
  });
}

/** A generic decorator is applied to each overload of its argument in turn. Those that it takes remain overloads, even one alone. */
function decorateOverloads(context: InferenceContext, callee: CallableType, call: Call): CallResult | undefined {
  if (callee.typeVariables.length === 0) return undefined;
  const isDecorator =
    callee.parameters.length === 1 &&
    unalias(callee.parameters[0].type).kind === "callable" &&
    unalias(callee.returnType).kind === "callable";
  if (!isDecorator || call.args.length !== 1 || call.args[0].kind !== "positional") return undefined;
  const { value } = call.args[0];
  const argument =
    value.kind === "lambda" ? undefined : unalias(context.reporter.capture(() => context.infer(value)).result);
  if (argument?.kind !== "overloaded") return undefined;
  const items = argument.items.flatMap((item) => {
    const trial = context.reporter.capture(() =>
      checkSignatureCall(context, callee, { ...call, args: [{ kind: "positional", value: typedNode(item, value) }] }),
    );
    const result = unalias(trial.result.result);
    return !trial.failed && result.kind === "callable" ? result : [];
  });
  return items.length > 0 ? { result: makeType({ kind: "overloaded", items }), callee } : undefined;
}
