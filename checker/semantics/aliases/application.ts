/** A generic class or alias given arguments in a value, as in `list[int]()`. */
import { TYPE_EXPECTED_IN_BRACKETS } from "../../diagnostics/messages/annotations.ts";
import type { SubscriptExpression } from "../../syntax/nodes.ts";
import type { Type } from "../../types/model.ts";
import { isTypeShaped } from "../annotations/annotation.ts";
import { readGivenArguments } from "../annotations/arguments.ts";
import type { Reading } from "../annotations/reading.ts";
import { type NameSyntax, valueSyntax } from "../annotations/type-syntax.ts";
import { readTypeList } from "../annotations/unpacks.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";
import { classNamedBy, lookupDotted } from "../lookup.ts";
import { typeParametersOf } from "../../types/queries.ts";

/** Whether the subscript is one. The arguments are as written: they are counted when its type is inferred. */
export function readTypeApplication(context: SemanticContext, subscript: SubscriptExpression): boolean {
  const named = lookupDotted(context, subscript.object, { silent: true });
  const generic = classNamedBy(named) ?? named;
  const syntax = valueSyntax(subscript);
  if (!generic || syntax.kind !== "name") return false;
  const parameters = generic.kind === "class" || generic.kind === "alias" ? typeParametersOf(generic) : [];
  if (generic.kind === "class" && parameters.length === 0) return false;
  const reading = { context };
  const misshapen = syntax.args.findIndex((argument) => !isTypeShaped(reading, argument));
  if (misshapen >= 0) {
    // Those before it have been taken for types by then.
    for (const argument of syntax.args.slice(0, misshapen)) readType(reading, argument);
    context.reporter.error(TYPE_EXPECTED_IN_BRACKETS, subscript);
    return false;
  }
  const args =
    generic.fullName === "builtins.tuple"
      ? readTupleItems(reading, syntax)
      : readGivenArguments(reading, syntax, parameters, "expression");
  context.facts.specialForms.set(subscript, { kind: "type-application", base: subscript.object, args });
  return true;
}

function readTupleItems(reading: Reading, { args }: NameSyntax): Type[] {
  return args.length === 2 && args[1].kind === "ellipsis" ? [readType(reading, args[0])] : readTypeList(reading, args);
}
