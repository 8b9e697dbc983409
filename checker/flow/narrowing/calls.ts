/** Calls that narrow their argument: `isinstance`, `issubclass`, `callable`, `hasattr`, and type guards. */
import * as messages from "../../diagnostics/messages/narrowing.ts";
import type { Branches, InferenceContext } from "../../inference/context.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { CallExpression, Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isMetaclass } from "../../types/classes.ts";
import { classObjectOf, NONE, unionOf } from "../../types/construct.ts";
import { distinctCopy } from "../../types/factory.ts";
import { stringLiteralsOf } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { targetOf } from "../../types/queries.ts";
import type { FlowContext } from "../context.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { isTestable } from "../keys.ts";
import { splitByAttribute, splitByCallability } from "./attributes.ts";
import { branchesFrom, narrowingOf, NOTHING_NEW, typeOf, UNDECIDED, UNSPLIT, type Split } from "./branches.ts";
import { splitByClasses, testedClasses } from "./instance-tests.ts";

export function builtinCalled(context: InferenceContext, expression: Expression): string | undefined {
  const definition = expression.kind === "call" ? definitionOf(context.facts, expression.callee) : undefined;
  return definition?.moduleName === "builtins" ? definition.name : undefined;
}

/** Nothing if the call is an ordinary one, whose result is tested for truth. */
export function callBranches(context: FlowContext, call: CallExpression): Branches | undefined {
  const [subject, second] = call.args.map(({ value }) => value);
  const builtin = builtinCalled(context, call);
  if (!subject) return undefined;
  if (!["isinstance", "issubclass", "callable", "hasattr"].includes(builtin ?? "")) return guardBranches(context, call);
  const counts = subject.kind === "none" || subject.kind === "bool" || isTestable(context, subject);
  if (call.args.length !== (builtin === "callable" ? 1 : 2) || !counts) return UNDECIDED;
  const type = typeOf(context, subject);
  if (builtin === "callable") return branchesFrom(subject, splitByCallability(context, type));
  if (builtin === "hasattr") {
    const names = stringLiteralsOf(typeOf(context, second));
    return names?.length === 1 ? branchesFrom(subject, splitByAttribute(context, type, names[0])) : UNDECIDED;
  }
  if (builtin === "issubclass") return branchesFrom(subject, splitBySuperclass(context, type, subject, second));
  return branchesFrom(subject, splitByClasses(context, type, classesWritten(context, second), subject));
}

function classesWritten(
  context: InferenceContext,
  expression: Expression,
  standing: "alone" | "in a tuple" | "in a union" = "alone",
): ReturnType<typeof testedClasses> {
  if (expression.kind === "none" && standing === "in a union") return [{ type: NONE, isUpperBound: false }];
  // In a function that is not checked, the items of a tuple are `Any`.
  if (expression.kind === "tuple" && !isInCheckedCode(context)) return undefined;
  const isUnion = expression.kind === "binary" && expression.operator === "|";
  // Inside a tuple, `A | B` is only the value that `type.__or__` is declared to give.
  const parts =
    isUnion && standing !== "in a tuple"
      ? [expression.left, expression.right]
      : expression.kind === "tuple"
        ? expression.items
        : undefined;
  if (parts) {
    if (parts.some((part) => part.kind === "starred" && typeOf(context, part.value).kind === "any")) return undefined;
    const classes = parts.map((part) =>
      classesWritten(context, part.kind === "starred" ? part.value : part, isUnion ? "in a union" : "in a tuple"),
    );
    return classes.includes(undefined) ? undefined : classes.flatMap((each) => each ?? []);
  }
  const alias = definitionOf(context.facts, expression);
  if (alias?.kind === "alias" && alias.isWrittenWithBar && unalias(targetOf(alias)).kind === "union")
    return unionItems(targetOf(alias)).map((type) => ({ type, isUpperBound: false }));
  return testedClasses(context, typeOf(context, expression));
}

function splitBySuperclass(context: FlowContext, type: Type, subject: Expression, classes: Expression): Split {
  const declared = unalias(type);
  const items = unionItems(declared.kind === "typevar" ? declared.bound : declared).map((item) => {
    const each = unalias(item);
    if (each.kind === "type") return each.item;

    return each.kind === "instance" && isMetaclass(each.class)
      ? context.library.instanceNamed("builtins.object")
      : undefined;
  });
  if (!items.every((item) => item !== undefined)) return UNSPLIT;
  const { yes, no } = splitByClasses(context, unionOf(items), classesWritten(context, classes), subject);
  const asClass = (part: Type | undefined): Type | undefined =>
    part?.kind === "never" ? part : part && part.kind !== "any" ? classObjectOf(part) : undefined;
  return { yes: asClass(yes), no: asClass(no) };
}

function guardBranches(context: FlowContext, call: CallExpression): Branches | undefined {
  if (!isInCheckedCode(context)) return undefined;
  const callee = unalias(typeOf(context, call.callee));
  const signature = callee.kind === "instance" ? unalias(callMemberOf(context, callee)) : callee;
  if (signature?.kind !== "callable" || !(signature.typeGuard ?? signature.typeIs)) return undefined;
  const [first] = call.args;
  const argument =
    first.kind === "positional"
      ? first
      : call.args.find(({ name }) => name !== undefined && name === signature.parameters[0]?.name);
  if (!argument) {
    if (first.kind !== "keyword" || signature.parameters[0]?.optional !== true)
      context.reporter.error(messages.guardNeedsPositional(signature.typeGuard ? "guard" : "narrower"), call);
    return UNDECIDED;
  }
  const subject = argument.value;
  if (!isTestable(context, subject)) return UNDECIDED;
  if (signature.typeGuard) {
    // Each item is marked too, since it may come to stand in a union with what other branches have found.
    const items = unionItems(signature.typeGuard).map(distinctCopy);
    const guarded = unionOf(items);
    for (const each of [guarded, ...items]) context.narrowing.guarded.add(each);
    return { ifTrue: narrowingOf(subject, guarded), ifFalse: NOTHING_NEW };
  }
  const classes = [{ type: signature.typeIs ?? signature.returnType, isUpperBound: false }];
  return branchesFrom(subject, splitByClasses(context, typeOf(context, subject), classes, subject, "TypeIs"));
}
