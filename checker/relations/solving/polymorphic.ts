/** Makes the result of a call generic in the variables that inference left free. */
import { unalias } from "../../types/aliases.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { freezeInferenceVariables } from "../../types/substitute.ts";
import { isTypeVariable, mapChildren, typeVariablesIn } from "../../types/traverse.ts";
import type { RelationContext } from "../context.ts";
import { callMemberOf, membersOfProtocol } from "../protocols.ts";

/**
 * Binds each free variable at the outermost callable whose parameters mention it. Gives nothing if one
 * occurs where no callable can bind it, as in `list[T]`.
 */
export function generalize(
  context: RelationContext,
  callable: CallableType,
  freeVariables: readonly TypeVariable[],
): CallableType | undefined {
  const free = new Map(freeVariables.map((variable) => [variable.id, variable]));
  let isExpressible = true;

  const unboundIn = (types: readonly Type[], bound: ReadonlySet<TypeVariableId>): TypeVariable[] => {
    const ids = new Set(types.flatMap(typeVariablesIn).map(({ id }) => id));
    return [...ids].flatMap((id) => (bound.has(id) ? [] : (free.get(id) ?? [])));
  };

  const visit = (type: Type, bound: ReadonlySet<TypeVariableId>, protocols: readonly Type[]): Type => {
    if (isTypeVariable(type) && free.has(type.id) && !bound.has(type.id)) isExpressible = false;
    if (type.kind === "callable" || type.kind === "parameters") {
      const found = unboundIn(
        type.parameters.map((parameter) => parameter.type),
        bound,
      );
      const inner = new Set([...bound, ...found.map(({ id }) => id)]);
      const result = mapChildren(type, (child) => visit(child, inner, protocols)) as typeof type;
      return changed(result, { typeVariables: [...result.typeVariables.filter(({ id }) => !free.has(id)), ...found] });
    }
    if (type.kind === "instance" && unboundIn(type.args, bound).length > 0) {
      const [first] = type.args;
      // C[[T], T] is generic through its parameter list.
      if (first.kind === "parameters") {
        const inner = new Set([...bound, ...unboundIn([first], bound).map(({ id }) => id)]);
        return changed(type, {
          args: [visit(first, bound, protocols), ...type.args.slice(1).map((each) => visit(each, inner, protocols))],
        });
      }
      // A callback protocol can be generic only as the callable that it describes.
      const isCallback = isProtocolClass(type.class) && membersOfProtocol(context, type.class).join() === "__call__";
      const isOpen = protocols.some((other) => other.kind === "instance" && other.class === type.class);
      const call = isCallback && !isOpen ? callMemberOf(context, type) : undefined;
      if (call) return visit(unalias(call), bound, [...protocols, type]);
    }
    return mapChildren(type, (child) => visit(child, bound, protocols));
  };

  const parameters = callable.parameters.map((parameter) => ({
    ...parameter,
    type: visit(parameter.type, new Set(), []),
  }));
  const returnType = visit(callable.returnType, new Set(), []);
  if (!isExpressible) return undefined;
  return mapChildren(
    changed(callable, { parameters, returnType, typeVariables: [] }),
    freezeInferenceVariables,
  ) as CallableType;
}
