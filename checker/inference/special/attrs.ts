/** `attrs.evolve(value, **changes)`, whose keywords are those of the value's `__init__`, and `attrs.fields(cls)`. */
import { formatBare, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/attrs.ts";
import { initializerOf } from "../../semantics/forms/attrs/attrs.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { mapToSupertype } from "../../types/classes.ts";
import { callableOf, parameterOf, positional } from "../../types/construct.ts";
import type { FunctionType, InstanceType, Parameter, Type } from "../../types/model.ts";
import { attrsOf, definedTypeOf, mroOf } from "../../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { substituteFromInstance } from "../../types/substitute.ts";
import type { InferenceContext } from "../context.ts";
import { argumentType } from "./arguments.ts";
import { commonFields } from "./dataclasses.ts";
import type { SpecialCall } from "./registry.ts";

/** Nothing if the first argument is not known to be of an attrs class, so that the stub's signature has its say. */
export function evolveSignature(
  context: InferenceContext,
  { fullName, args, at }: SpecialCall,
): FunctionType | undefined {
  const first = args.find(({ kind, name }) => kind === "positional" || name === "inst");
  if (!first) return undefined;
  const callee = fullName.slice(fullName.lastIndexOf(".") + 1);
  const original = context.reporter.capture(() => context.infer(first.value)).result;
  const proper = unalias(original);
  const items = unionItems(proper.kind === "typevar" ? proper.bound : proper).map((item) => unalias(item));
  const alternatives = items.flatMap((item) => {
    const parameters = item.kind === "instance" ? changeableFields(item) : undefined;
    if (parameters) return [parameters];
    if (item.kind === "any") return [];
    const message =
      proper.kind === "typevar"
        ? messages.variableNotAttrs(callee, formatType(original))
        : messages.notAnAttrsInstance(callee, formatType(original), items.length > 1 ? formatType(item) : undefined);
    context.reporter.error(message, at);
    return [];
  });
  if (alternatives.length < items.length) return undefined;
  const parameters = alternatives.reduce((left, right) => commonFields(context, left, right));
  return callableOf(context.library, [positional(original, "inst"), ...parameters], original, {
    name: `${callee} of ${formatBare(original)}`,
  });
}

function changeableFields(instance: InstanceType): Parameter[] | undefined {
  const owner = mroOf(instance.class).find((each) => attrsOf(each));
  return (
    owner &&
    initializerOf(owner).map(({ name, type }) =>
      parameterOf("keyword-only", name, substituteFromInstance(type, mapToSupertype(instance, owner)), true),
    )
  );
}

export function fieldsResult(context: InferenceContext, { args }: SpecialCall, result: Type): Type {
  const given = args.length === 1 ? unalias(argumentType(context, args[0])) : undefined;
  const owner = given && isFunctionType(given) && isClassConstructor(given) ? constructedClass(given) : undefined;
  const table = owner && attrsOf(owner) && owner.members.get("__attrs_attrs__")?.definition;
  return (table?.kind === "variable" && definedTypeOf(table)) || result;
}
