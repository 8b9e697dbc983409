/** `@dataclass_transform`, and whether a class is a dataclass: by `@dataclass` or by something marked as its like. */
import * as messages from "../../../diagnostics/messages/dataclasses.ts";
import type { ArgumentNode, ClassStatement, Expression, Span } from "../../../syntax/nodes.ts";
import { declaredMetaclassOf, metaclassOf, mroOf, traitsOf } from "../../../types/queries.ts";
import type { ClassDefinition, DataclassTransform, Definition } from "../../../types/symbols.ts";
import type { SemanticContext } from "../../context.ts";
import { canonicalName, fullNameOf, lookupDotted } from "../../lookup.ts";

const STANDARD: DataclassTransform = {
  eqDefault: true,
  orderDefault: false,
  kwOnlyDefault: false,
  frozenDefault: false,
  fieldSpecifiers: ["dataclasses.Field", "dataclasses.field"],
};

const DEFAULT_FLAGS = new Map<string, Exclude<keyof DataclassTransform, "fieldSpecifiers">>([
  ["eq_default", "eqDefault"],
  ["order_default", "orderDefault"],
  ["kw_only_default", "kwOnlyDefault"],
  ["frozen_default", "frozenDefault"],
]);

/** Nothing if the decorator is anything else. */
export function readDataclassTransform(
  context: SemanticContext,
  decorator: Expression,
): DataclassTransform | undefined {
  if (decorator.kind !== "call") return undefined;
  if (canonicalName(fullNameOf(context, decorator.callee)) !== "typing.dataclass_transform") return undefined;
  let transform: DataclassTransform = { ...STANDARD, fieldSpecifiers: [] };
  for (const { name, value } of decorator.args) {
    if (name === undefined) continue;
    const flag = DEFAULT_FLAGS.get(name);
    if (flag) transform = { ...transform, [flag]: readFlag(context, name, value) ?? transform[flag] };
    else if (name === "field_specifiers") transform = { ...transform, fieldSpecifiers: readSpecifiers(context, value) };
    else if (readFlag(context, name, value) !== undefined)
      context.reporter.error(messages.unknownTransformParameter(name), decorator);
  }
  return transform;
}

export function readFlag({ reporter, later }: SemanticContext, name: string, value: Expression): boolean | undefined {
  if (value.kind === "bool") return value.value;
  // It follows an undefined name.
  later(() => reporter.error(messages.flagNotLiteral(name), value));
  return undefined;
}

function readSpecifiers(context: SemanticContext, value: Expression): string[] {
  if (value.kind !== "tuple") {
    context.reporter.error(messages.SPECIFIERS_NOT_TUPLE, value);
    return [];
  }
  const invalid = value.items.find(({ kind }) => kind !== "name" && kind !== "attribute");
  if (invalid) context.reporter.error(messages.SPECIFIER_NOT_NAME, invalid);
  return invalid ? [] : value.items.flatMap((item) => fullNameOf(context, item) ?? []);
}

/** What makes a class a dataclass. */
export interface DataclassOrigin {
  readonly transform: DataclassTransform;
  readonly isStandard: boolean;
  /** Those of the decorator, or the keywords of the class. */
  readonly settings: readonly ArgumentNode[];
  readonly at: Span;
}

export function findDataclassOrigin(
  outer: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): DataclassOrigin | undefined {
  let origin: DataclassOrigin | undefined;
  // Each of several decorators adds what it is asked for.
  for (const decorator of node.decorators) {
    const named = lookupDotted(outer, decorator.kind === "call" ? decorator.callee : decorator, { silent: true });
    const isStandard = named?.fullName === "dataclasses.dataclass";
    const transform = isStandard ? STANDARD : transformOf(named);
    const settings = [...(decorator.kind === "call" ? decorator.args : []), ...(origin?.settings ?? [])];
    if (transform) origin = { transform, isStandard, settings, at: decorator };
  }
  if (origin) return origin;
  const transform = transformOf(definition);
  return transform && { transform, isStandard: false, settings: node.keywords, at: node };
}

/** A marked class passes the mark to its subclasses, and a marked metaclass to its instances. */
function transformOf(definition: Definition | undefined): DataclassTransform | undefined {
  switch (definition?.kind) {
    case "function":
    case "overloaded":
      return definition.dataclassTransform;
    case "decorated":
      return definition.function.dataclassTransform;
    case "class": {
      const marked = mroOf(definition)
        .slice(1)
        .find((each) => traitsOf(each).dataclassTransform);
      const source = marked ?? metaclassOf(definition)?.class;
      return source && traitsOf(source).dataclassTransform;
    }
    default:
      return undefined;
  }
}

/** A class that names a marked metaclass itself is neither frozen nor not, so it suits either kind of subclass. */
export function isFrozenUndecided(definition: ClassDefinition): boolean {
  const declaredMetaclass = declaredMetaclassOf(definition);
  return declaredMetaclass !== undefined && traitsOf(declaredMetaclass.class).dataclassTransform !== undefined;
}
