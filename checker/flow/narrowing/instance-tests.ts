/** What the second argument of `isinstance` stands for, and what testing for it shows. */
import type { RelationContext } from "../../relations/context.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import type { Span } from "../../syntax/nodes.ts";
import { isInstanceOf, typeWithAnyArguments } from "../../types/classes.ts";
import { NEVER, NONE, unionOf } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import type { Type } from "../../types/model.ts";
import { traitsOf, tupleTypeOf } from "../../types/queries.ts";
import { constructedClass, constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { FlowContext } from "../context.ts";
import { UNSPLIT, type Split } from "./branches.ts";
import { classTest, splitByTest, type ClassTest } from "./class-tests.ts";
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
  if (type.kind === "none" || type.kind === "literal") return [];
  if (type.kind === "any") return [{ type, isUpperBound: false }];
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

function testFor(context: RelationContext, classes: readonly TestedClass[], form?: ClassTest["form"]): ClassTest {
  const types = (list: readonly TestedClass[]): Type[] => list.map(({ type }) => type);
  return classTest(context, types(classes), types(classes.filter(({ isUpperBound }) => !isUpperBound)), form);
}

/** Classes that are unrelated to the type's own may still have a common subclass with it. */
export function splitByClasses(
  context: FlowContext,
  type: Type,
  classes: readonly TestedClass[] | undefined,
  at: Span,
  form?: ClassTest["form"],
): Split {
  if (!classes) return UNSPLIT;
  if (classes.length === 0) return { yes: NEVER, no: undefined };
  const split = splitByTest(context, type, testFor(context, classes, form));
  const subclasses =
    split.yes?.kind === "never" &&
    intersect(
      context,
      type,
      classes.map((each) => each.type),
      at,
    );
  return subclasses ? { yes: subclasses, no: type } : split;
}
