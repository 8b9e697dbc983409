/** The metaclass that a class names, and the one that it ends up with. */
import {
  anyAsMetaclass,
  dynamicMetaclass,
  invalidMetaclass,
  METACLASS_NOT_TYPE,
} from "../../diagnostics/messages/declarations.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, isMetaclass, isSubclass } from "../../types/classes.ts";
import { ANY_ERROR, instanceOf } from "../../types/construct.ts";
import type { InstanceType } from "../../types/model.ts";
import {
  declaredMetaclassOf,
  definedTypeOf,
  isBareClassAlias,
  isProtocolClass,
  mroOf,
  targetOf,
  tupleTypeOf,
  typeParametersOf,
} from "../../types/queries.ts";
import type { ClassDefinition, Definition, Library } from "../../types/symbols.ts";
import { ANY_UNDEFINED } from "../annotations/reading.ts";
import type { SemanticContext } from "../context.ts";
import { classNamedBy, lookupDotted, writtenName } from "../lookup.ts";

export function readMetaclass(context: SemanticContext, definition: ClassDefinition, expression: Expression): void {
  const { reporter, options } = context;
  const name = writtenName(expression);
  if (!name) {
    reporter.error(dynamicMetaclass(definition.name), expression);
    definition.known.hasAnyMetaclass = true;
    return;
  }
  const named = lookupDotted(context, expression);
  const metaclass = metaclassNamedBy(named);
  if (!named && expression.kind !== "none" && expression.kind !== "bool") {
    definition.known.hasAnyMetaclass = true;
  } else if (named?.kind === "variable" && !named.isInferred && unalias(definedTypeOf(named))?.kind === "any") {
    // An annotation in error has not made it `Any` yet when the class is read.
    const type = definedTypeOf(named);
    if (type === ANY_ERROR || (type === ANY_UNDEFINED && !context.enclosingFunction))
      reporter.error(invalidMetaclass(name), expression);
    if (type !== ANY_ERROR && options.disallowSubclassingAny) reporter.error(anyAsMetaclass(named.name), expression);
    definition.known.hasAnyMetaclass = true;
  } else if (!metaclass || tupleTypeOf(metaclass)) {
    reporter.error(invalidMetaclass(name), expression);
  } else if (!isMetaclass(metaclass)) {
    reporter.error(METACLASS_NOT_TYPE, expression);
  } else {
    definition.known.declaredMetaclass = instanceOf(metaclass, typeParametersOf(metaclass));
  }
}

function metaclassNamedBy(named: Definition | undefined): ClassDefinition | undefined {
  if (named?.kind !== "alias" || isBareClassAlias(named)) return classNamedBy(named);
  const isPlain = !named.isTypeStatement && typeParametersOf(named).length === 0;
  const target = targetOf(named);
  return isPlain && target.kind === "instance" ? target.class : undefined;
}

/** Sets the most derived of the metaclasses along the MRO, if there is one. Given the library, protocols are ABCs. */
export function inheritMetaclass(definition: ClassDefinition, library?: Library): void {
  const mro = mroOf(definition);
  const metaclass = mostDerived(mro.flatMap((ancestor) => declaredMetaclassOf(ancestor) ?? []));
  const isPlain = !metaclass || metaclass.class.fullName === "builtins.type";
  const isAbstractBase = isPlain && library && mro.some(isProtocolClass);
  definition.known.metaclass = isAbstractBase ? library.instanceNamed("abc.ABCMeta") : metaclass;
  if (metaclass && hasBase(metaclass.class, "enum.EnumMeta")) definition.known.isEnum = true;
}

function mostDerived(candidates: readonly InstanceType[]): InstanceType | undefined {
  let winner: InstanceType | undefined;
  for (const candidate of candidates) {
    if (!winner || (candidate.class !== winner.class && isSubclass(candidate.class, winner.class))) winner = candidate;
    else if (!isSubclass(winner.class, candidate.class)) return undefined;
  }
  return winner;
}
