/** Whether an argument is roughly what a parameter takes, which picks the overload that a failed call is blamed on. */
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf, isSubclass } from "../../types/classes.ts";
import { eraseToBound, eraseType } from "../../types/erase.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { unionOf } from "../../types/construct.ts";

function widest(type: Type): ProperType {
  const proper = unalias(type);
  return unalias(
    proper.kind === "typevar" && proper.values.length > 0
      ? unionOf(proper.values)
      : proper.kind === "typevar"
        ? eraseToBound(proper)
        : proper,
  );
}

function isClassLike(type: ProperType): boolean {
  return type.kind === "type" || isClassConstructor(type) || isInstanceOf(type, "builtins.type");
}

export function resembles(context: RelationContext, actualType: Type, expectedType: Type): boolean {
  const [actual, expected] = [widest(actualType), widest(expectedType)];
  if (expected.kind === "callable" && (isFunctionType(actual) || actual.kind === "type")) return true;
  if (isClassLike(actual) && isClassLike(expected)) return true;
  if (actual.kind === "union") return actual.items.some((item) => resembles(context, item, expected));
  if (expected.kind === "union") return expected.items.some((item) => resembles(context, actual, item));
  if (actual.kind === "typeddict")
    return expected.kind === "typeddict" || resembles(context, actual.fallback, expected);
  const instance =
    expected.kind === "instance" && actual.kind !== "none" && actual.kind !== "literal"
      ? instanceFallback(context, actual)
      : undefined;
  if (instance && expected.kind === "instance" && isSubclass(instance.class, expected.class)) return true;
  return isSubtype(context, eraseType(actual), eraseType(expected));
}
