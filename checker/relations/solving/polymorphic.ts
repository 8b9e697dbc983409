/**
 * Makes the result of a call generic in the variables that inference left free. Python can only say "for every T" of a
 * signature, so each variable is handed down until a signature's parameters mention it, and that signature declares it.
 */
import { unalias } from "../../types/aliases.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, ParameterListType, Type, TypeVariable } from "../../types/model.ts";
import { freezeInferenceVariables } from "../../types/substitute.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { childrenOf, isTypeVariable, mapChildren, typeVariablesIn } from "../../types/traverse.ts";
import type { RelationContext } from "../context.ts";
import { callbackSignature } from "../callables.ts";

/** Gives nothing if a variable occurs where no signature declares it, as in `list[T]`. */
export function generalize(
  context: RelationContext,
  callable: CallableType,
  free: readonly TypeVariable[],
): CallableType | undefined {
  const handDown = (type: Type, homeless: readonly TypeVariable[], unfolded: readonly ClassDefinition[]): Type => {
    const signature = signatureOver(type);
    if (!signature && type.kind === "instance" && !unfolded.includes(type.class)) {
      // A generic callback protocol becomes the signature that it describes, which can declare variables.
      const call = type.args.length > 0 ? callbackSignature(context, type) : undefined;
      if (call) return handDown(unalias(call), homeless, [...unfolded, type.class]);
    }
    const housed = mentionedIn(signature?.parameters.map((parameter) => parameter.type) ?? [], homeless);
    const others = homeless.filter((variable) => !housed.includes(variable));
    const result = mapChildren(type, (child) => handDown(child, child === signature ? homeless : others, unfolded));
    if (result.kind !== "callable" && result.kind !== "parameters") return result;
    return changed(result, {
      typeVariables: [...result.typeVariables.filter((own) => !isAmong(own, free)), ...housed],
    });
  };

  // The callee itself is being applied, and so declares nothing.
  const result = changed(callable, {
    parameters: callable.parameters.map((parameter) => ({ ...parameter, type: handDown(parameter.type, free, []) })),
    returnType: handDown(callable.returnType, free, []),
    typeVariables: [],
  });
  const parts = [...result.parameters.map(({ type }) => type), result.returnType];
  if (parts.some((part) => escapes(part, free))) return undefined;
  return mapChildren(result, freezeInferenceVariables) as CallableType;
}

/** The signature whose variables hold throughout the type. In `C[[T], T]` that is the leading list of parameters. */
function signatureOver(type: Type): CallableType | ParameterListType | undefined {
  if (type.kind === "callable" || type.kind === "parameters") return type;
  const first = type.kind === "instance" ? type.args[0] : undefined;
  return first?.kind === "parameters" ? first : undefined;
}

/** Whether one of the variables occurs outside every signature that declares it. */
function escapes(type: Type, variables: readonly TypeVariable[]): boolean {
  if (isTypeVariable(type) && isAmong(type, variables)) return true;
  const declared = signatureOver(type)?.typeVariables ?? [];
  const undeclared = variables.filter((variable) => !isAmong(variable, declared));
  return undeclared.length > 0 && childrenOf(type).some((child) => escapes(child, undeclared));
}

function isAmong({ id }: TypeVariable, variables: readonly TypeVariable[]): boolean {
  return variables.some((variable) => variable.id === id);
}

/** In the order of their first mention. */
function mentionedIn(types: readonly Type[], variables: readonly TypeVariable[]): TypeVariable[] {
  const ids = new Set(types.flatMap(typeVariablesIn).map(({ id }) => id));
  return [...ids].flatMap((id) => variables.find((variable) => variable.id === id) ?? []);
}
