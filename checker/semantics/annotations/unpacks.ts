/** Reads `*Ts` and `Unpack[...]`, and the lists of types in which they may stand. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_ERROR, unpackOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { flattenUnpacks } from "../../types/variadic.ts";
import { isPending } from "../aliases/progress.ts";
import { readType } from "../dispatch.ts";
import { startOf } from "../scopes/positions.ts";
import { readTypeVarTuple } from "../type-variables/uses.ts";
import { isRejected, peekName, type Reading, reject } from "./reading.ts";
import { type Slot, VARIADIC_SLOT } from "./slots.ts";
import { specialName } from "./special-names.ts";
import { type TypeSyntax, unquoted } from "./type-syntax.ts";

export function isUnpack(reading: Reading, written: TypeSyntax): boolean {
  const syntax = unquoted(written);
  if (syntax.kind !== "name") return syntax.kind === "star";
  return specialName(peekName(reading, syntax)) === "Unpack";
}

/** `*operand` or `Unpack[operand]`. What is no tuple is reported, and spreads as `tuple[Any, ...]`. */
export function readUnpack(reading: Reading, whole: TypeSyntax, operand: TypeSyntax, slot: Slot): Type {
  if (slot.unpacks === "none") return reject(reading, messages.UNPACK_MISPLACED, whole.at);
  const type = readUnpackOperand(reading, operand);
  if (slot.unpacks === "fixed length" && !isRejected(type) && !isSpreadable(type))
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
