/** Turns the syntax of a type into a type. */
import { changed } from "../../types/factory.ts";
import { type Slot, TARGET_ITEM_SLOT } from "./slots.ts";
import { readUnion } from "./unions.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import { ANY_ERROR, NONE, tupleOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { readInlineTypedDict } from "../forms/typeddict-items.ts";
import { ellipsisParameters, readParameterList } from "./callables.ts";
import { readNamedType } from "./named.ts";
import { type Reading, reject } from "./reading.ts";
import type { ConstantSyntax, SequenceSyntax, TypeSyntax } from "./type-syntax.ts";
import { readUnpack } from "./unpacks.ts";

export function readByKind(reading: Reading, syntax: TypeSyntax, slot: Slot): Type {
  switch (syntax.kind) {
    case "name":
      return readNamedType(reading, syntax, slot);
    case "none":
      return NONE;
    case "union":
      return readUnion(reading, syntax.items);
    case "quoted":
      return readByKind(reading, syntax.content, slot);
    case "star":
      return readUnpack(reading, syntax, syntax.operand, slot);
    case "list":
      if (slot.parameters === "all") return readParameterList(reading, syntax.items);
      return reject(reading, messages.bracketedExpression(syntax.items.length), syntax.at);
    case "ellipsis":
      return slot.parameters === "all"
        ? ellipsisParameters()
        : reject(reading, messages.UNEXPECTED_ELLIPSIS, syntax.at);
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
  if (!slot.takesBareTuple) return reject(reading, messages.tupleInAnnotation(syntax.items.length), syntax.at);
  const items = syntax.items.map((item) => readByKind(reading, item, TARGET_ITEM_SLOT));
  return changed(tupleOf(reading.context.library, items), { isImplicit: true });
}
