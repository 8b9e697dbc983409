/** Calls a method by name, as an operator or a statement does. */
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import type { Type } from "../../types/model.ts";
import { typedDictTypeOf } from "../../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";
import { accessMember } from "../members/access.ts";
import type { Argument } from "./arguments.ts";
import { checkCall } from "./call.ts";
import type { CallResult, CallSite } from "./site.ts";

/** Such as `builtins.dict.get`. For a TypedDict, the class that defines the method. */
export function methodFullName(context: RelationContext, receiver: Type, name: string): string | undefined {
  const proper = unalias(receiver);
  const holder =
    proper.kind === "type"
      ? proper.item
      : isFunctionType(proper) && isClassConstructor(proper)
        ? constructedType(proper)
        : proper;
  const definition = instanceFallback(context, holder)?.class;
  const owner =
    (definition && typedDictTypeOf(definition)) || unalias(holder).kind === "typeddict"
      ? definition && findMember(definition, name)?.owner
      : definition;
  return owner && `${owner.fullName}.${name}`;
}

interface MethodSite extends CallSite {
  /** The union of which the receiver is one item, for messages. */
  readonly original?: Type;
}

/** Each item of a union is called on its own. */
export function callMethod(
  context: InferenceContext,
  receiver: Type,
  name: string,
  args: readonly Argument[],
  at: Span,
  site: MethodSite = {},
): CallResult {
  const original = site.original ?? receiver;
  if (unalias(receiver).kind === "union") {
    const items = unionItems(receiver).filter((item) => context.options.strictOptional || item.kind !== "none");
    const results = items.map((item) => callMethod(context, item, name, args, at, { ...site, original }));
    const unite = (key: keyof CallResult): Type =>
      simplifiedUnion(
        context,
        results.map((each) => each[key]),
      );
    return { result: unite("result"), callee: unite("callee") };
  }
  const method = accessMember(context, receiver, name, at, { isOperator: true, original });
  return checkCall(context, method, args, at, {
    expected: site.expected,
    fullName: methodFullName(context, receiver, name),
    receiver,
  });
}
