/** Reports a missing attribute in the words of the operation that needed it. */
import { typeOfDefinition } from "../expressions/references.ts";
import { formatDistinct, formatType } from "../../diagnostics/format.ts";
import { notCallable, UNKNOWN_FUNCTION } from "../../diagnostics/messages/calls.ts";
import * as messages from "../../diagnostics/messages/members.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { areComparable, similarNames } from "../../diagnostics/spelling.ts";
import { isUnionBounded, unalias, unionItems } from "../../types/aliases.ts";
import { hasMember, isInstanceOf, isObject } from "../../types/classes.ts";
import { ANY_ERROR, NONE } from "../../types/construct.ts";
import type { InstanceType, ProperType, Type } from "../../types/model.ts";
import { isClassConstructor } from "../../types/signatures.ts";
import { awaitedResult } from "../compatibility.ts";
import { missingAwait } from "../../diagnostics/messages/mismatch.ts";
import type { InferenceContext } from "../context.ts";
import { OPERATOR_METHODS } from "../operator-methods.ts";
import { typeHasMember } from "./access.ts";
import type { Access } from "./request.ts";

const UNARY_SYMBOLS = new Map([
  ["__neg__", "unary -"],
  ["__pos__", "unary +"],
  ["__invert__", "~"],
]);

/** Slips that no likeness of spelling would catch. */
const COMMON_MISTAKES = new Map([["add", ["append", "extend"]]]);

/** `receiver` is the part of the original type that lacks it. */
export function reportMissing(context: InferenceContext, receiver: ProperType, access: Access): Type {
  if (access.isProbe) return ANY_ERROR;
  context.reporter.errorWhenKept(access.at, () => writeMissing(context, receiver, access));
  // A name that a module has, but does not export, keeps its type.
  const entry = access.module?.members.get(access.name);
  return entry?.isHidden ? typeOfDefinition(context, entry.definition, access.at) : ANY_ERROR;
}

function writeMissing(context: InferenceContext, receiver: ProperType, access: Access): void {
  const original = unalias(access.original);
  const message = forOperator(original, access.name) ?? forAttribute(receiver, original, access);
  context.reporter.error(message, access.at);
  const awaited = awaitedResult(context, receiver);
  if (
    awaited &&
    unalias(awaited).kind !== "any" &&
    (awaited.kind === "never" || typeHasMember(context, awaited, access.name))
  )
    context.reporter.note(missingAwait(message.code), access.at);
}

function forOperator(original: ProperType, name: string): Message | undefined {
  if (!name.startsWith("__")) return undefined;
  const type = formatType(original);
  if (name === "__contains__") return messages.badRightOperand(type);
  if (name === "__getitem__")
    return isClassConstructor(original) ? messages.classNotIndexable(type) : messages.notIndexable(type);
  if (name === "__setitem__") return messages.noItemAssignment(type);
  if (name === "__call__") return isInstanceOf(original, "builtins.function") ? UNKNOWN_FUNCTION : notCallable(type);
  const unary = UNARY_SYMBOLS.get(name);
  if (unary) return messages.badUnaryOperand(unary, type);
  const binary = [...OPERATOR_METHODS].find(([, method]) => method === name);
  return binary && messages.badLeftOperand(binary[0], isUnionBounded(original) ? messages.SOME_UNION : type);
}

function forAttribute(receiver: ProperType, original: ProperType, access: Access): Message {
  const { name, module } = access;
  // None's attributes are looked up on object, and a literal's or a tuple's on its class.
  const item =
    isObject(receiver) &&
    original.kind === "union" &&
    (original.written ?? unionItems(original)).some((each) => each.kind === "none")
      ? NONE
      : receiver;
  if (original.kind === "union") {
    const [itemText, unionText] = formatDistinct(item, original);
    return messages.itemLacksAttribute(itemText, unionText, name);
  }
  if (original.kind === "typevar" && unalias(original.bound).kind === "union") {
    const [itemText, boundText] = formatDistinct(receiver, original.bound);
    return messages.boundItemLacksAttribute(itemText, boundText, formatType(original), name);
  }
  if (module?.members.has(name) && module.fullName !== "builtins" && !module.members.get(name)?.isPublic)
    return messages.notExported(module.fullName, name);
  return messages.noAttribute(
    formatType(original),
    name,
    original.kind === "instance" ? suggestions(original, access) : [],
  );
}

function suggestions({ class: definition }: InstanceType, { name, module }: Access): string[] {
  if (name === "__aiter__" && hasMember(definition, "__iter__")) return [];
  const exported = [...(module?.members.keys() ?? [])].filter(
    (each) => areComparable(name, each) && module?.members.get(each)?.isPublic,
  );
  const names = new Set([...definition.members.keys(), ...exported]);
  names.delete(name);
  return [...(COMMON_MISTAKES.get(name) ?? []).filter((each) => names.has(each)), ...similarNames(name, names)];
}
