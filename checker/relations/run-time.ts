/** What `isinstance` would say, which sees classes and no type arguments. */
import { unalias, unionItems } from "../types/aliases.ts";
import { isInstanceOf } from "../types/classes.ts";
import { eraseType } from "../types/erase.ts";
import type { Type } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { isClassConstructor } from "../types/signatures.ts";
import type { RelationContext } from "./context.ts";
import { PASSES_CLASS_TEST } from "./relation.ts";
import { isSubset, isSubtype } from "./subtype.ts";

/** Whether each value of the one type is an instance of a class that the other names. */
export function isAlwaysInstance(context: RelationContext, type: Type, classes: Type): boolean {
  const value = unalias(type);
  return unionItems(classes).some((item) => {
    const tested = isClassConstructor(item) ? unalias(item) : eraseType(item);
    if (isSubtype(context, eraseType(value), tested, PASSES_CLASS_TEST)) return true;
    if (item.kind !== "instance") return false;
    // Erasing loses the members that meet a protocol, a variable's bound, and that a TypedDict is a `dict`.
    if (isProtocolClass(item.class) && isSubset(context, value, tested)) return true;
    if (value.kind === "typevar") return isAlwaysInstance(context, value.bound, item);
    return value.kind === "typeddict" && isInstanceOf(item, "builtins.dict");
  });
}
