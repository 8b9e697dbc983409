/** Checks that nothing final is overridden, and that nothing writable is overridden with something final. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import type { ReportingContext } from "../../inference/context.ts";
import { isFinalMember, isPrivateName, isWritableMember } from "../../inference/inheritance.ts";
import type { Span } from "../../syntax/nodes.ts";
import { isEnumClass, mroOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition, VariableDefinition } from "../../types/symbols.ts";

/** Gives whether the override is allowed. */
export function checkFinalPair(
  context: ReportingContext,
  member: Definition,
  inherited: Definition,
  base: ClassDefinition,
  at: Span,
): boolean {
  const { name } = member;
  if (isPrivateName(name)) return true;
  if (isFinalMember(inherited)) {
    context.reporter.error(messages.finalOverridden(name, base), at);
    return false;
  }
  // Where it replaces a class variable by an instance variable, that is all that is said.
  const changesStorage =
    member.kind === "variable" && inherited.kind === "variable" && inherited.isClassVar && !member.isClassVar;
  if (isFinalMember(member) && isWritableMember(inherited) && !changesStorage)
    context.reporter.error(messages.writableMadeFinal(name), at);
  return true;
}

export function checkFinalOverride(context: ReportingContext, variable: VariableDefinition, at: Span): void {
  const { owner, name } = variable;
  for (const base of mroOf(owner).slice(1)) {
    const inherited = base.members.get(name)?.definition;
    // An assignment to a final variable is reported as that, and enum members may shadow `name` and `value`.
    if (!inherited || (inherited.kind === "variable" && inherited.isFinal && !variable.isFinal)) continue;
    if (isEnumClass(base) && !isFinalMember(inherited)) continue;
    if (!checkFinalPair(context, variable, inherited, base, at)) return;
  }
}
