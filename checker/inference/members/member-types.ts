/** Answers the relations' questions about members, silently. */
import type { MemberQuery, MemberTypes } from "../../relations/context.ts";
import { NOWHERE } from "../../semantics/scopes/positions.ts";
import { hasMember } from "../../types/classes.ts";
import { classObjectOf } from "../../types/construct.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { basesOf, hasAnyBase, hasAnyMetaclass, metaclassOf, mroOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { accessMember } from "./access.ts";
import { constructorType } from "./constructors.ts";

function hasAttributeHook(definition: ClassDefinition): boolean {
  const mro = mroOf(definition);
  return mro.some(
    (each) =>
      basesOf(each).length > 0 &&
      ["__getattr__", "__getattribute__"].some(
        (name) => each.members.has(name) && each.members.get(name)?.definition.kind !== "variable",
      ),
  );
}

function mayHave(
  instance: InstanceType,
  name: string,
  { isOperator, side }: MemberQuery,
  metaclass: ClassDefinition,
): boolean {
  const { class: definition, extraAttributes } = instance;
  if (hasMember(definition, name) || hasAnyBase(definition)) return true;
  if (side === "class object") return hasMember(metaclass, name) || hasAnyMetaclass(definition);
  if (extraAttributes?.moduleName) return extraAttributes.types.has(name);
  return Boolean(extraAttributes?.types.has(name)) || (!isOperator && hasAttributeHook(definition));
}

export function createMemberTypes(contextOf: () => InferenceContext): MemberTypes {
  function memberType(instance: InstanceType, name: string, query: MemberQuery): Type | undefined {
    const context = contextOf();
    const metaclass = metaclassOf(instance.class)?.class ?? context.library.classNamed("builtins.type");
    if (!mayHave(instance, name, query, metaclass)) return undefined;
    const isOnClass = query.side === "class object";
    const [receiver, self] = isOnClass ? [classObjectOf(instance), classObjectOf(query.self)] : [instance, query.self];
    // Iterating over an enum class uses its metaclass, whatever its members do.
    const isOfMetaclass =
      name.startsWith("__") &&
      mroOf(metaclass).some((each) => each.moduleName !== "builtins" && each.members.has(name));
    const options = {
      self,
      isWrite: query.isWrite,
      isOperator: isOnClass ? isOfMetaclass : query.isOperator,
      isProbe: true,
    };
    return context.reporter.capture(() => accessMember(context, receiver, name, NOWHERE, options)).result;
  }

  return { memberType, constructorType: (definition) => constructorType(contextOf(), definition) };
}
