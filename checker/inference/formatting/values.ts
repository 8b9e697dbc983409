/** Questions about a value that is being formatted. */
import { unalias } from "../../types/aliases.ts";
import { findMember, hasBase } from "../../types/classes.ts";
import type { Type } from "../../types/model.ts";

/** Whether the value may be an instance of the class. */
export function mayBeInstanceOf(value: Type, className: string): boolean {
  const type = unalias(value);
  if (type.kind === "union") return type.items.some((item) => mayBeInstanceOf(item, className));
  if (type.kind === "typevar") return [type.bound, ...type.values].some((item) => mayBeInstanceOf(item, className));
  return type.kind === "instance" && hasBase(type.class, className);
}

/** Whether a class outside `builtins` defines the method. */
export function hasOwnMethod(value: Type, name: string): boolean {
  const type = unalias(value);
  if (type.kind === "union") return type.items.some((item) => hasOwnMethod(item, name));
  if (type.kind === "tuple") return hasOwnMethod(type.fallback, name);
  if (type.kind !== "instance") return type.kind === "any";
  return (findMember(type.class, name)?.owner.moduleName ?? "builtins") !== "builtins";
}
