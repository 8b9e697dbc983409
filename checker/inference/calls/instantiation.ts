/** Refuses to make an instance of an abstract class or a protocol. */
import { formatStringList } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unionItems } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { abstractMembersOf, basesOf, definedTypeOf, hasAnyBase, isProtocolClass } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { ReportingContext } from "../context.ts";

export function checkInstantiable(context: ReportingContext, definition: ClassDefinition, at: Span): void {
  const { name } = definition;
  const isProtocol = isProtocolClass(definition);
  const abstractMembers = abstractMembersOf(definition);
  if (isProtocol) return context.reporter.error(messages.protocolInstantiated(name), at);
  if (abstractMembers.length === 0 || hasAnyBase(definition)) return;
  const list = (members: typeof abstractMembers): string | undefined =>
    members.length > 0 ? formatStringList(members.map((each) => `"${each.name}"`)) : undefined;
  const implicit = abstractMembers.filter(
    (each) => each.abstractness === "implicitly-abstract" && mayReturnNone(definition, each.name),
  );
  context.reporter.error(
    messages.abstractInstantiated(
      name,
      list(abstractMembers) ?? "",
      abstractMembers.length,
      list(implicit),
      implicit.length,
    ),
    at,
  );
}

/** Only then could the empty body have been meant as an implementation. */
function mayReturnNone(definition: ClassDefinition, name: string): boolean {
  const member = findMember(definition, name)?.entry.definition;
  const functions =
    member?.kind === "overloaded" && !member.isProperty
      ? member.items.map((item) => item.function)
      : [member?.kind === "decorated" ? member.function : member];
  return functions.every((each) => {
    if (each?.kind !== "function" || !each.isAnnotated || each.isCoroutine) return false;
    return unionItems(definedTypeOf(each).returnType).some(
      (item) =>
        item.kind === "none" || item.kind === "any" || (item.kind === "instance" && basesOf(item.class).length === 0),
    );
  });
}
