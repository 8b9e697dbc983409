/** The rules that a class's bases, metaclass and type parameters must keep. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import type { ReportingContext } from "../../inference/context.ts";
import type { RelationContext } from "../../relations/context.ts";
import { implementsProtocol } from "../../relations/protocols.ts";
import { varianceOf } from "../../relations/variance.ts";
import type { Span } from "../../syntax/nodes.ts";
import { isMetaclass, isSubclass, ownInstance } from "../../types/classes.ts";
import { instanceOf, NEVER } from "../../types/construct.ts";
import type { InstanceType, Type, Variance } from "../../types/model.ts";
import {
  basesOf,
  declaredMetaclassOf,
  hasBadMro,
  isEnumClass,
  isNamedTupleClass,
  isProtocolClass,
  metaclassOf,
  mroOf,
  typedDictTypeOf,
  typeParametersOf,
} from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { groupArguments } from "../../types/variadic.ts";

export function checkMetaclassConflict(context: ReportingContext, definition: ClassDefinition, at: Span): void {
  const metaclass = metaclassOf(definition);
  const bases = basesOf(definition);
  const isProtocol = isProtocolClass(definition);
  const isNamedTuple = isNamedTupleClass(definition);
  const isEnum = isEnumClass(definition);
  const typedDictType = typedDictTypeOf(definition);
  if (metaclass || !bases.some((base) => metaclassOf(base.class))) return;
  if (isMetaclass(definition) || isProtocol || isNamedTuple || isEnum || typedDictType) return;
  let winner: messages.MetaclassSource | undefined;
  for (const declaredBy of mroOf(definition)) {
    const declared = declaredMetaclassOf(declaredBy)?.class;
    if (!declared || (winner && isSubclass(winner.metaclass, declared))) continue;
    const candidate = { metaclass: declared, declaredBy };
    if (winner && !isSubclass(declared, winner.metaclass))
      return context.reporter.error(messages.metaclassConflict(winner, candidate), at);
    winner = candidate;
  }
  // Without an order of its ancestors, it has inherited none.
  if (hasBadMro(definition)) context.reporter.error(messages.metaclassConflict(), at);
}

/** A covariant or contravariant variable may only be passed on to a parameter of the same variance. */
export function checkVarianceInBases(context: ReportingContext, definition: ClassDefinition, at: Span): void {
  for (const base of basesOf(definition)) {
    groupArguments(typeParametersOf(base.class), base.args).forEach((argument, index) => {
      if (argument.kind !== "typevar" || argument.variance === "invariant") return;
      // Variance is inferred for a class's own brackets, and not for a type parameter that it takes from an outer class.
      const isBorrowed = argument.id.scope === definition.fullName && definition.node?.typeParameters.length === 0;
      if (argument.variance === "inferred" && !isBorrowed) return;
      if (
        typeParametersOf(base.class)[index]?.kind !== "typevar" ||
        varianceOf(context, base.class, index) === argument.variance
      )
        return;
      context.reporter.error(messages.varianceConflictsWithBase(argument.name), at);
    });
  }
}

/** A protocol's variables must be declared with the variance that its members give them. */
export function checkProtocolVariance(context: ReportingContext, protocol: ClassDefinition, at: Span): void {
  typeParametersOf(protocol).forEach((parameter, index) => {
    if (parameter.kind !== "typevar" || parameter.variance === "inferred" || protocol.node?.typeParameters.length)
      return;
    const expected = structuralVariance(context, protocol, index);
    if (expected !== parameter.variance) {
      context.reporter.error(messages.wrongProtocolVariance(parameter.name, parameter.variance, expected), at);
    }
  });
}

function structuralVariance(context: RelationContext, protocol: ClassDefinition, index: number): Variance {
  const { args } = ownInstance(protocol);
  const instanceWith = (argument: Type): InstanceType => instanceOf(protocol, args.with(index, argument));
  const [top, bottom] = [instanceWith(context.library.instanceNamed("builtins.object")), instanceWith(NEVER)];
  if (implementsProtocol(context, bottom, top)) return "covariant";
  return implementsProtocol(context, top, bottom) ? "contravariant" : "invariant";
}
