/** Turns the syntax of a type into a type. */
import { isInstanceOf } from "../../types/classes.ts";
import { changed } from "../../types/factory.ts";
import { readUnion } from "./unions.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import { formatType } from "../../diagnostics/format.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, NONE, tupleOf, unpackOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { flattenUnpacks } from "../../types/variadic.ts";
import { isPending } from "../aliases/progress.ts";
import { readInlineTypedDict } from "../forms/typeddict-items.ts";
import { startOf } from "../scopes/positions.ts";
import { ellipsisParameters, readParameterList } from "./callables.ts";
import { readNamedType, readTypeVarTuple } from "./named.ts";
import { isRejected, PLAIN_SLOT, type Reading, reject, type Slot, VARIADIC_SLOT } from "./reading.ts";
import type { ConstantSyntax, SequenceSyntax, TypeSyntax } from "./type-syntax.ts";

export function readType(reading: Reading, syntax: TypeSyntax, slot: Slot = PLAIN_SLOT): Type {
  switch (syntax.kind) {
    case "name":
      return readNamedType(reading, syntax, slot);
    case "none":
      return NONE;
    case "union":
      return readUnion(reading, syntax.items);
    case "quoted":
      return readType(reading, syntax.content, slot);
    case "star":
      return readUnpack(reading, syntax, syntax.operand, slot);
    case "list":
      if (slot.allowsParameters) return readParameterList(reading, syntax.items);
      return reject(reading, messages.bracketedExpression(syntax.items.length), syntax.at);
    case "ellipsis":
      return slot.allowsParameters ? ellipsisParameters() : reject(reading, messages.UNEXPECTED_ELLIPSIS, syntax.at);
    case "tuple":
      return readImplicitTuple(reading, syntax, slot);
    case "dict":
      return readInlineTypedDict(reading, syntax);
    case "malformed":
      reading.context.reporter.error(syntax.problem, syntax.at, { standsAlone: true });
      return ANY_ERROR;
    case "constructor":
      return reject(reading, messages.INVALID_TYPE, syntax.at);
    case "constant":
      return reading.isQuietOnLiterals ? ANY_ERROR : reject(reading, constantMessage(syntax), syntax.at);
    case "invalid":
      return reading.isQuietOnLiterals
        ? ANY_ERROR
        : reject(reading, messages.invalidAnnotation(syntax.note), syntax.at);
  }
}

function constantMessage({ className, value }: ConstantSyntax): ReturnType<typeof messages.tryLiteral> {
  if (className === "int") return messages.tryLiteral(String(value));
  if (className === "bool") return messages.tryLiteral(value ? "True" : "False");
  return className === "bytes" ? messages.invalidAnnotation() : messages.numberAsType(className);
}

function readImplicitTuple(reading: Reading, syntax: SequenceSyntax, slot: Slot): Type {
  if (!slot.allowsTuple) return reject(reading, messages.tupleInAnnotation(syntax.items.length), syntax.at);
  const items = syntax.items.map((item) => readType(reading, item, { allowsTuple: true, allowsUnpack: true }));
  return changed(tupleOf(reading.context.library, items), { isImplicit: true });
}

/** `*operand` or `Unpack[operand]`. What is no tuple is reported, and spreads as `tuple[Any, ...]`. */
export function readUnpack(reading: Reading, whole: TypeSyntax, operand: TypeSyntax, slot: Slot): Type {
  if (!slot.allowsUnpack) return reject(reading, messages.UNPACK_MISPLACED, whole.at);
  const type = readUnpackOperand(reading, operand);
  if (slot.isFixedLength && !isRejected(type) && !isSpreadable(type))
    return reject(reading, messages.UNPACK_MISPLACED, whole.at);
  return spread(reading, type, operand);
}

export function readUnpackOperand(reading: Reading, operand: TypeSyntax): Type {
  return readTypeVarTuple(reading, operand) ?? readType(reading, operand);
}

function isSpreadable(type: Type): boolean {
  if (type.kind === "alias" && isPending(type.alias)) return true;
  const proper = unalias(type);
  return proper.kind === "tuple" || proper.kind === "typevartuple" || isInstanceOf(proper, "builtins.tuple");
}

export function spread(reading: Reading, type: Type, syntax: TypeSyntax): Type {
  if (isSpreadable(type)) return unpackOf(type);
  const proper = unalias(type);
  if (proper.kind !== "unresolved" && proper.kind !== "any") {
    reject(reading, messages.cannotUnpack(formatType(proper)), startOf(syntax.at));
  }
  return unpackOf(reading.context.library.instanceNamed("builtins.tuple", [ANY_ERROR]));
}

/** Tuple items or type arguments, of which only one may stand for an unknown number. */
export function readTypeList(reading: Reading, items: readonly TypeSyntax[], slot: Slot = VARIADIC_SLOT): Type[] {
  const types: Type[] = [];
  let hasVariadic = false;
  for (const item of items) {
    const type = readType(reading, item, slot);
    if (type.kind !== "unpack") {
      types.push(type);
      continue;
    }
    const isFixed = unalias(type.type).kind === "tuple";
    if (hasVariadic && !isFixed) reject(reading, messages.SEVERAL_UNPACKS, startOf(unpackedSyntax(item).at));
    else types.push(...(type.type.kind === "alias" ? [type] : flattenUnpacks([type])));
    hasVariadic ||= !isFixed;
  }
  return types;
}

/** The `X` of `*X` or `Unpack[X]`. */
export function unpackedSyntax(syntax: TypeSyntax): TypeSyntax {
  if (syntax.kind === "star") return syntax.operand;
  return syntax.kind === "name" && syntax.args.length > 0 ? syntax.args[0] : syntax;
}
