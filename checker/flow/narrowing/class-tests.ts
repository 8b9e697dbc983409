/** Divides a type by whether its values are of another: the test behind `isinstance`, `TypeIs`, `is` and patterns. */
import type { RelationContext } from "../../relations/context.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { MAY_BE_AMONG, PASSES_CLASS_TEST, SUBSET } from "../../relations/relation.ts";
import { isAlwaysInstance } from "../../relations/run-time.ts";
import { isSubset, isSubtype } from "../../relations/subtype.ts";
import { countedItems, simplifiedUnion } from "../../relations/unions.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { NEVER, unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import { expandSumType, isSingleton } from "../../types/literals.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { splitEach, type Split } from "./branches.ts";

export interface ClassTest {
  /** Whatever passes is of this type. */
  readonly admits: ProperType;
  /** The part of that which is sure to pass. A `type[A]` may be any subclass, so failing it rules nothing out. */
  readonly catches: Type;
  /** Of these, only `TypeIs` sees type arguments. */
  readonly form: "isinstance" | "TypeIs" | "pattern";
}

export function classTest(
  context: RelationContext,
  admitted: readonly Type[],
  caught: readonly Type[],
  form: ClassTest["form"] = "isinstance",
): ClassTest {
  return { admits: unalias(simplifiedUnion(context, admitted)), catches: unionOf(caught), form };
}

/** How the values of a type that is no union lie to those that a test admits. */
type Standing = "inside" | "fits its shape" | "across" | "outside";

function standingOf(context: RelationContext, item: ProperType, { admits }: ClassTest): Standing {
  if (item.kind === "any" || admits.kind === "any") return "across";
  if (isSubset(context, item, admits)) return "inside";
  const isShape = admits.kind === "callable" || (admits.kind === "instance" && isProtocolClass(admits.class));
  if (isShape && isSubtype(context, item, admits, MAY_BE_AMONG)) return "fits its shape";
  return isOverlapping(context, item, admits, "at run time") ? "across" : "outside";
}

export function splitByTest(context: RelationContext, type: Type, test: ClassTest): Split {
  const { admits } = test;
  const sum = admits.kind === "literal" && isSingleton(admits) ? admits.fallback.class.fullName : undefined;
  const whole = unalias(sum ? expandSumType(type, sum) : type);
  if (whole.kind !== "union") return splitItem(context, whole, test, "alone");
  return splitEach(context, unionItems(whole), (item) => splitItem(context, unalias(item), test, "in a union"));
}

function splitItem(context: RelationContext, item: ProperType, test: ClassTest, place: "alone" | "in a union"): Split {
  switch (standingOf(context, item, test)) {
    case "inside":
      return { yes: undefined, no: isSubset(context, item, test.catches) ? NEVER : undefined };
    case "fits its shape": {
      // Only `Any` leaves room for doubt, which a pattern does not entertain, nor a test that picks among items.
      const isPicked = (place === "in a union" || test.form === "pattern") && test.catches.kind !== "never";
      return { yes: undefined, no: isPicked ? NEVER : escaping(context, item, test) };
    }
    case "across":
      if (test.admits.kind === "any") return { yes: test.admits, no: undefined };
      return {
        yes: test.admits,
        no: item.kind === "any" ? item : escaping(context, item, test),
      };
    case "outside":
      return { yes: NEVER, no: undefined };
  }
}

/** The values of a type that may fail the test. */
function escaping(context: RelationContext, type: Type, test: ClassTest): Type {
  const proper = unalias(type);
  const caught = unionItems(test.catches);
  if (proper.kind === "typevar") {
    // The values of `bool` or of an enum are not ruled out of a bound one by one.
    if (unalias(proper.bound).kind === "instance" && caught.every(({ kind }) => kind === "literal")) return type;
    return changed(proper, { bound: escaping(context, proper.bound, test) });
  }
  const losesValues = (each: Type): boolean =>
    each.kind === "literal" && proper.kind === "instance" && each.fallback.class === proper.class;
  const spelled = caught.some(losesValues) ? expandSumType(proper) : proper;
  if (spelled === proper && proper.kind !== "union") return isCaught(context, proper, test) ? NEVER : type;
  const parts = countedItems(context, spelled).map((item) => escaping(context, item, test));
  return unionOf(parts.filter(({ kind }) => kind !== "never"));
}

function isCaught(context: RelationContext, item: ProperType, { catches, form }: ClassTest): boolean {
  if (form !== "TypeIs") return isAlwaysInstance(context, item, catches);
  return [SUBSET, PASSES_CLASS_TEST].some((relation) => isSubtype(context, item, catches, relation));
}
