/** Gives a generic signature its type arguments, holding each against its variable's bound or values. */
import { changed, withSignature } from "../../types/factory.ts";
import type { CallableType, Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { substitute, substituteCallable } from "../../types/substitute.ts";
import type { RelationContext } from "../context.ts";
import { domainOf, roundedUp } from "./domains.ts";

/** Told of a type that its variable does not admit. Gives what the variable becomes instead, if anything. */
type Violation = (variable: TypeVariable, type: Type) => Type | undefined;

/** A variable that is given no type stays a variable of the result. So does one that is given a bad type, unless `onViolation` says otherwise. */
export function applyTypeArguments(
  context: RelationContext,
  callable: CallableType,
  types: readonly (Type | undefined)[],
  onViolation?: Violation,
): CallableType {
  const substitution = new Map<TypeVariableId, Type>();
  callable.typeVariables.forEach((variable, index) => {
    const given = types[index];
    if (!given) return;
    const isUnknown = given.kind === "never" && given.isAmbiguous;
    const type = isUnknown && variable.default ? defaultOf(variable, variable.default, substitution) : given;
    const admitted = variable.kind === "typevar" ? roundedUp(context, domainOf(variable), type) : type;
    const value = admitted ?? onViolation?.(variable, type);
    if (value) substitution.set(variable.id, value);
  });
  const remaining = callable.typeVariables
    .filter((variable) => !substitution.has(variable.id))
    .map((variable) =>
      variable.default ? changed(variable, { default: substitute(variable.default, substitution) }) : variable,
    );
  // A generic function given for a ParamSpec brings its own variables along.
  const applied = substituteCallable(withSignature(callable, callable.parameters, []), substitution);
  return withSignature(applied, applied.parameters, [...applied.typeVariables, ...remaining]);
}

function defaultOf(variable: TypeVariable, declared: Type, earlier: ReadonlyMap<TypeVariableId, Type>): Type {
  const type = substitute(declared, earlier);
  return variable.kind === "typevartuple" && type.kind === "unpack" ? type.type : type;
}
