/** What the special rules share: the types of arguments already checked, and a signature kept on a value. */
import { changed } from "../../types/factory.ts";
import type { CallableType, InstanceType, Type } from "../../types/model.ts";
import type { Argument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";
import { recordedType } from "../state.ts";

export function argumentType(context: InferenceContext, { value }: Argument): Type {
  return (
    (value.kind === "typed" ? value.type : recordedType(context, value)) ??
    context.reporter.capture(() => context.infer(value)).result
  );
}

/** `name` has a hyphen, so that no program can name the attribute. */
export function withHiddenAttribute(instance: InstanceType, name: string, type: Type): InstanceType {
  return changed(instance, { extraAttributes: { types: new Map([[name, type]]) } });
}

export function hiddenSignature(holder: Type | undefined, name: string): CallableType | undefined {
  const type = holder?.kind === "instance" ? holder.extraAttributes?.types.get(name) : undefined;
  return type?.kind === "callable" ? type : undefined;
}
