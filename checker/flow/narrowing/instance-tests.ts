/** Divides a type by whether its values are instances of some classes. */
import type { RelationContext } from "../../relations/context.ts";
import { MAY_BE_AMONG } from "../../relations/relation.ts";
import { coversAtRuntime, narrowDeclared, subtractType } from "../../relations/restrict.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { isSubset, isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf, typeWithAnyArguments } from "../../types/classes.ts";
import { NEVER, NONE, unionOf } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import { expandSumType, isSingleton } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { isProtocolClass, traitsOf, tupleTypeOf } from "../../types/queries.ts";
import { constructedClass, constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { FlowContext } from "../context.ts";
import type { Split } from "./branches.ts";
import { intersect } from "./intersections.ts";

export interface TestedClass {
  readonly type: Type;
  /** The class is some subclass of this one, so failing the test rules nothing out. */
  readonly isUpperBound: boolean;
}

/** The classes that a value stands for as the second argument of `isinstance`; nothing if that is not known. */
export function testedClasses(context: RelationContext, classes: Type): TestedClass[] | undefined {
  if (classes.kind === "alias") return undefined;
  const type = classes;
  const all = (items: readonly Type[]): TestedClass[] | undefined => {
    const parts = items.map((item) => testedClasses(context, item.kind === "unpack" ? item.type : item));
    return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
  };
  if (type.kind === "tuple") return all(type.items);
  if (type.kind === "union")
    return all(type.items)?.map((each) => ({ ...each, isUpperBound: each.isUpperBound || type.items.length > 1 }));
  if (type.kind === "typevar") return testedClasses(context, type.bound);
  if (type.kind === "type") return [{ type: type.item, isUpperBound: !isFinal(type.item) }];
  if (type.kind === "none" || type.kind === "any") return [{ type, isUpperBound: false }];
  if (isFunctionType(type) && isClassConstructor(type)) {
    const definition = constructedClass(type);
    if (definition.fullName === "types.NoneType") return [{ type: NONE, isUpperBound: false }];
    const made = tupleTypeOf(definition) ? typeWithAnyArguments(definition) : eraseType(constructedType(type));
    return [{ type: made, isUpperBound: false }];
  }
  if (type.kind !== "instance") return undefined;
  if (type.class.fullName === "builtins.tuple") return all(type.args)?.map((each) => ({ ...each, isUpperBound: true }));
  if (type.class.name === "UnionType" && type.args.length > 0)
    return [{ type: unionOf(type.args), isUpperBound: false }];
  if (isInstanceOf(type, "builtins.type"))
    return [{ type: context.library.instanceNamed("builtins.object"), isUpperBound: true }];
  // What cannot be a class has no instances.
  return isOverlapping(context, type, context.library.instanceNamed("builtins.type")) ||
    isInstanceOf(type, "typing._SpecialForm")
    ? undefined
    : [];
}

function isFinal(item: Type): boolean {
  return item.kind === "none" || (item.kind === "instance" && traitsOf(item.class).isFinal);
}

export interface TestKind {
  /** Type arguments count, as for `TypeIs`. */
  readonly isExact?: boolean;
  /** `1 == 1.0`, so promoted types overlap. */
  readonly isEquality?: boolean;
  /** What passes is the class as the pattern names it, without the type arguments of the subject. */
  readonly isPattern?: boolean;
}

export function splitByClasses(
  context: RelationContext,
  type: Type,
  classes: readonly TestedClass[] | undefined,
  how: TestKind = {},
): Split {
  if (!classes) return { yes: undefined, no: undefined };
  const proposed = unalias(
    simplifiedUnion(
      context,
      classes.map((each) => each.type),
    ),
  );
  if (proposed.kind === "any") return { yes: proposed, no: undefined };
  const enumeration =
    proposed.kind === "literal" && isSingleton(proposed) ? proposed.fallback.class.fullName : undefined;
  const current = unalias(enumeration ? expandSumType(type, enumeration) : type);
  if (current.kind === "union") {
    const items = unionItems(current).filter(
      (item) =>
        context.options.strictOptional ||
        item.kind !== "none" ||
        unionItems(proposed).some(({ kind }) => kind === "none"),
    );
    // Among the items of a union, `Callable[..., R]` picks out every callable with such a result.
    const isPicked = (item: Type): boolean =>
      proposed.kind === "callable" &&
      Boolean(proposed.isEllipsis) &&
      item.kind === "callable" &&
      isSubtype(context, item, proposed);
    const splits = items.map((item) =>
      isPicked(item) ? { yes: item, no: NEVER } : splitByClasses(context, item, classes, how),
    );
    const unite = (side: keyof Split): Type =>
      simplifiedUnion(
        context,
        splits.map((split, index) => split[side] ?? (side === "yes" ? unfolded(items[index]) : items[index])),
      );
    return { yes: unite("yes"), no: unite("no") };
  }

  if (current.kind === "any") return { yes: proposed, no: current };

  const certain = unionOf(classes.filter((each) => !each.isUpperBound).map((each) => each.type));
  const remainder = (): Type => subtractType(context, current, certain, how.isExact ? "type" : "class");
  if (current.kind === "none" && !context.options.strictOptional && proposed.kind !== "none")
    return { yes: proposed, no: undefined };
  if (isSubset(context, current, certain)) return { yes: undefined, no: NEVER };
  if (isSubset(context, current, proposed)) return { yes: undefined, no: undefined };
  const isStructural =
    proposed.kind === "callable" || (proposed.kind === "instance" && isProtocolClass(proposed.class));
  if (isStructural && isSubtype(context, current, certain, MAY_BE_AMONG)) return { yes: undefined, no: remainder() };
  if (!isOverlapping(context, current, proposed, how.isEquality ? "assignable" : "at run time"))
    return { yes: NEVER, no: undefined };
  const isPromotedOnly = how.isEquality && !isOverlapping(context, current, proposed, "at run time");
  if (isPromotedOnly) return { yes: undefined, no: undefined };
  if (!how.isExact && coversAtRuntime(context, current, certain))
    return { yes: how.isPattern ? proposed : undefined, no: NEVER };
  const isOtherVariable =
    proposed.kind === "typevar" && current.kind === "instance" && isSubtype(context, current, proposed.bound);
  const yes = isOtherVariable
    ? changed(proposed, { bound: current })
    : current.kind === "typevar" && !how.isPattern
      ? narrowDeclared(context, current, proposed)
      : proposed;
  return { yes, no: remainder() };
}

/** As `splitByClasses`, but unrelated classes may still have a common subclass. */
export function splitWithIntersection(
  context: FlowContext,
  type: Type,
  classes: readonly TestedClass[] | undefined,
  at: Span,
  how?: TestKind,
): Split {
  const split = splitByClasses(context, type, classes, how);
  if (split.yes?.kind !== "never" || !classes) return split;
  return {
    ...split,
    yes: intersect(
      context,
      type,
      classes.flatMap((each) => unionItems(each.type)),
      at,
    ),
  };
}

/** A test of the class opens one layer of the recursive aliases among its arguments, which shows when they are revealed. */
function unfolded(type: Type): Type {
  return type.kind === "instance" && type.args.some(({ kind }) => kind === "alias")
    ? changed(type, { args: type.args.map((argument) => unalias(argument)) })
    : type;
}
