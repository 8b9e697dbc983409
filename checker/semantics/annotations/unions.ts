/** Reads `A | B` and `Union[A, B]`. */
import { unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { Type } from "../../types/model.ts";
import { readType } from "../dispatch.ts";
import { type Reading, peekName } from "./reading.ts";
import { type TypeSyntax, unquoted } from "./type-syntax.ts";

export function namesAlias(reading: Reading, syntax: TypeSyntax): boolean {
  const bare = unquoted(syntax);
  return bare.kind === "name" && peekName(reading, bare)?.kind === "alias";
}

export function readUnion(reading: Reading, parts: readonly TypeSyntax[]): Type {
  const members = parts.map((part) => readType(reading, part));
  const union = unionOf(members);
  if (union.kind !== "union" || union.items.length === members.length) return union;
  const written = members.flatMap((member, index) =>
    member.kind === "union" && !namesAlias(reading, parts[index]) ? (member.written ?? member.items) : member,
  );
  return written.length === union.items.length ? union : changed(union, { written });
}
