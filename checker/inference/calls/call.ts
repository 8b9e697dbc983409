/** Checks a call of a value of any type, and gives its result. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { isUnionBounded, unalias, unionItems } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, anyFrom } from "../../types/construct.ts";
import { makeType } from "../../types/factory.ts";
import type { CallableType, ProperType, Type } from "../../types/model.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { accessMember } from "../members/access.ts";
import { hasSpecialRule, specialResult, specialSignature } from "../special/registry.ts";
import { typedNode } from "../typed-node.ts";
import { checkStarredArguments } from "./argument-types.ts";
import type { Argument } from "./arguments.ts";
import { constructorOf } from "./class-objects.ts";
import { checkOverloadedCall } from "./overloads/choice.ts";
import { checkSignatureCall } from "./signature.ts";
import { type Call, callOf, type CallResult, type CallSite } from "./site.ts";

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
