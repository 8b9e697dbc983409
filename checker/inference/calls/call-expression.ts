/** A call as written in the source. */
import { callableName } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { AttributeExpression, CallExpression, Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { definedTypeOf, targetOf } from "../../types/queries.ts";
import { isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { Definition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { isInCheckedCode, isInUnannotatedFunction } from "../enclosing.ts";
import type { Usage } from "../expressions/expression.ts";
import { checkFormatCall } from "../formatting/format-method.ts";
import { accessMember } from "../members/access.ts";
import { typedDictCalledBy, inferTypedDictCall } from "../special/typeddict/construction.ts";
import { sight } from "../sightings.ts";
import { recordedType } from "../state.ts";
import { checkCall } from "./call.ts";
import { checkClassTest } from "./class-checks.ts";
import { methodFullName } from "./method.ts";
import type { CallResult } from "./site.ts";

export function inferCall(
  context: InferenceContext,
  call: CallExpression,
  expected: Type | undefined,
  usage: Usage = {},
): Type {
  const typedDict = typedDictCalledBy(context, call.callee);
  if (typedDict) return inferTypedDictCall(context, typedDict.type, call.args, call, typedDict.constructor, expected);
  context.statements.completePartialType(call);
  const callee = unalias(context.infer(call.callee, undefined, { any: "exempt", isCallee: true }));
  const definition = definitionOf(context.facts, call.callee);
  const fullName = fullNameOf(definition);
  if (context.options.disallowUntypedCalls) checkTyped(context, call, callee);
  const checked =
    call.callee.kind === "attribute" && !definition
      ? callMember(context, call, call.callee, callee, expected)
      : checkCall(context, callee, call.args, call, { expected, fullName, calleeNode: call.callee });
  sight(context, call.callee, isFunctionType(callee) && checked.callee.kind === "callable" ? checked.callee : callee);
  if (context.options.disallowUntypedCalls && callee.kind === "overloaded") checkTyped(context, call, checked.callee);
  if (fullName === "builtins.isinstance" || fullName === "builtins.issubclass")
    checkClassTest(context, call, fullName.slice("builtins.".length));
  if (call.callee.kind === "attribute" && call.callee.name === "format") checkFormatCall(context, call);

  const declared = unalias(checked.result);
  const result = declared.kind === "union" ? simplifiedUnion(context, declared.items) : declared;
  if (result.kind === "never" && !result.isAmbiguous) context.flow.assume(undefined);
  if (
    result.kind === "none" &&
    usage.value !== "optional" &&
    isInCheckedCode(context) &&
    onlyReturnsNone(context, call.callee)
  ) {
    context.reporter.error(messages.noReturnValue(isFunctionType(callee) ? callableName(callee) : undefined), call);
    return context.options.strictOptional ? result : ANY_ERROR;
  }
  return result;
}

function fullNameOf(definition: Definition | undefined): string | undefined {
  const target = definition?.kind === "alias" ? unalias(targetOf(definition)) : undefined;
  return target?.kind === "instance" ? target.class.fullName : definition?.fullName;
}

/** On a union, the method of each item is called with that item as its receiver. */
function callMember(
  context: InferenceContext,
  call: CallExpression,
  member: AttributeExpression,
  callee: ProperType,
  expected: Type | undefined,
): CallResult {
  const receiver = recordedType(context, member.object);
  const callOn = (item: Type | undefined, method: Type): CallResult =>
    checkCall(context, method, call.args, call, {
      expected,
      receiver: item,
      fullName: item && methodFullName(context, item, member.name),
      calleeNode: member,
    });
  if (!receiver || unalias(receiver).kind !== "union") return callOn(receiver, callee);
  const narrowed = context.flow.narrowedType(member);
  const results = unionItems(receiver).flatMap((item) => {
    if (item.kind === "none" && !context.options.strictOptional) return [];
    // A missing attribute has been reported with the callee.
    const method = context.reporter.capture(() =>
      accessMember(context, item, member.name, call, { original: receiver }),
    ).result;
    const known = narrowed ? context.flow.narrow(member, method) : method;
    return known.kind === "never" ? [] : callOn(item, known).result;
  });
  return { result: simplifiedUnion(context, results), callee };
}

function checkTyped(context: InferenceContext, call: CallExpression, signature: Type): void {
  if (
    signature.kind !== "callable" ||
    !signature.isImplicit ||
    (isInUnannotatedFunction(context) && !context.options.checkUntypedDefs)
  )
    return;
  const fullName = definitionOf(context.facts, call.callee)?.fullName ?? memberName(context, call.callee) ?? "";
  if (context.options.untypedCallsExclude.some((prefix) => fullName === prefix || fullName.startsWith(`${prefix}.`)))
    return;
  context.reporter.error(messages.untypedCall(callableName(signature)), call);
}

function memberName(context: InferenceContext, callee: Expression): string | undefined {
  const receiver = callee.kind === "attribute" ? recordedType(context, callee.object) : undefined;
  return receiver && callee.kind === "attribute" ? methodFullName(context, receiver, callee.name) : undefined;
}

/** Whether the callee is declared to return `None`, as opposed to giving it for these type arguments. */
function onlyReturnsNone(context: InferenceContext, callee: Expression): boolean {
  const definition = definitionOf(context.facts, callee);
  if (definition ?? callee.kind !== "attribute") return isDeclaredNone(definition);
  const receiver = unalias(recordedType(context, callee.object));
  const instance =
    receiver?.kind === "callable" && isClassConstructor(receiver) ? unalias(receiver.returnType) : receiver;
  return instance?.kind === "instance" && isDeclaredNone(findMember(instance.class, callee.name)?.entry.definition);
}

function isDeclaredNone(definition: Definition | undefined): boolean {
  switch (definition?.kind) {
    case "function":
      return definedTypeOf(definition).returnType.kind === "none";

    case "variable": {
      const type = unalias(definedTypeOf(definition));
      if (type?.kind === "instance") return isDeclaredNone(findMember(type.class, "__call__")?.entry.definition);
      return !definition.isInferred && type?.kind === "callable" && type.returnType.kind === "none";
    }
    default:
      return false;
  }
}
