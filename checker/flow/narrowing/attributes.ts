/** Divides a type by what its values have: `hasattr` and `callable`. */
import * as messages from "../../diagnostics/messages/narrowing.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { accessMember } from "../../inference/members/access.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { hasMember } from "../../types/classes.ts";
import { ANY_UNANNOTATED, gradualCallable, instanceOf, NEVER, unionOf } from "../../types/construct.ts";
import { defineFunction, entryOf, memberNaming } from "../../types/define.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { isFunctionType, mapSignatures } from "../../types/signatures.ts";
import type { FlowContext } from "../context.ts";
import { splitEach, UNSPLIT, type Split } from "./branches.ts";
import { subclassOf } from "./intersections.ts";

function hasAttribute(context: InferenceContext, type: Type, name: string): boolean {
  const proper = unalias(type);
  if (proper.kind === "any") return false;
  if (proper.kind === "instance" && proper.extraAttributes?.moduleName)
    return proper.extraAttributes.types.has(name) || hasMember(proper.class, name);
  // Its type may be unknown yet, as in `if not hasattr(self, "x"): self.x = ...`, and must not be waited for.
  if (proper.kind === "instance" && hasMember(proper.class, name)) return true;
  return !context.reporter.capture(() => accessMember(context, type, name, context.module.span)).failed;
}

/** A tuple, a literal and a `type[T]` have no room for one. */
function withAttribute(type: Type, name: string): Type {
  const extend = (instance: InstanceType): InstanceType => {
    const types = instance.extraAttributes?.types ?? [];
    return changed(instance, { extraAttributes: { types: new Map([...types, [name, ANY_UNANNOTATED]]) } });
  };
  const proper = unalias(type);
  if (proper.kind === "instance") return extend(proper);
  if (proper.kind === "union") return unionOf(proper.items.map((item) => withAttribute(item, name)));
  if (proper.kind === "type" && proper.item.kind !== "typevar")
    return changed(proper, { item: withAttribute(proper.item, name) });
  if (proper.kind === "typevar") return changed(proper, { bound: withAttribute(proper.bound, name) });
  return isFunctionType(proper)
    ? mapSignatures(proper, (each) => changed(each, { fallback: extend(each.fallback) }))
    : type;
}

export function splitByAttribute(context: InferenceContext, type: Type, name: string): Split {
  if (unalias(type).kind === "any") return UNSPLIT;
  const items = unionItems(unalias(type).kind === "union" ? simplifiedUnion(context, [type]) : type);
  const lacking = items.filter((item) => !hasAttribute(context, item, name));
  if (lacking.length === 0) return { yes: type, no: undefined };
  const extended = items.map((item) => (lacking.includes(item) ? withAttribute(item, name) : item));
  return { yes: unionOf(extended), no: unalias(type).kind === "union" ? unionOf(lacking) : undefined };
}

/** Any class may have a subclass with a `__call__`. Each test makes up one of its own. */
function callableSubclass(context: FlowContext, instance: InstanceType): InstanceType {
  const stem = messages.callableSubclassName(instance.class.name);
  let name = stem;
  for (let count = 1; context.narrowing.subclasses.has(name); count++) name = `${stem}${count}`;
  const definition = subclassOf(context, name, [instance]);
  const method = defineFunction(
    memberNaming(definition, "__call__"),
    gradualCallable(context.library, ANY_UNANNOTATED),
    definition,
  );
  definition.isCallableSubtype = true;
  definition.members.set("__call__", entryOf(method));
  return instanceOf(definition);
}

export function splitByCallability(
  context: FlowContext,
  type: Type,
  standing: "alone" | "in a union" = "alone",
): Split {
  const proper = unalias(type);
  if (isFunctionType(proper) || proper.kind === "type") return { yes: type, no: NEVER };
  if (proper.kind === "any" || (proper.kind === "unresolved" && standing === "alone")) return UNSPLIT;
  if (proper.kind === "none") return { yes: NEVER, no: type };
  if (proper.kind === "union") {
    const split = splitEach(context, proper.items, (item) => splitByCallability(context, item, "in a union"));
    return split.yes?.kind === "never" ? { yes: NEVER, no: undefined } : split;
  }
  if (proper.kind === "typevar") {
    const { yes, no } = splitByCallability(
      context,
      proper.values.length > 0 ? unionOf(proper.values) : proper.bound,
      standing,
    );
    return { yes, no: no?.kind === "never" ? no : type };
  }
  const instance = instanceFallback(context, proper);
  const call = instance && hasMember(instance.class, "__call__") ? unalias(callMemberOf(context, instance)) : undefined;
  if (call?.kind === "any") return { yes: type, no: type };
  if (call && (call.kind !== "instance" || (call.class !== instance?.class && hasMember(call.class, "__call__"))))
    return { yes: type, no: NEVER };
  // Among the items of a union, the test is taken to pick out those that are declared callable.
  if (standing === "in a union" || !instance) return { yes: NEVER, no: type };
  if (proper.kind === "typeddict" || proper.kind === "literal") return UNSPLIT;
  const fallback = callableSubclass(context, instance);
  return { yes: proper.kind === "tuple" ? changed(proper, { fallback }) : fallback, no: type };
}
