/** `Color = Enum("Color", "RED GREEN")`. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { declarationNameDiffers } from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { CallExpression, Expression } from "../../syntax/nodes.ts";
import { instanceOf, withKnownValue } from "../../types/construct.ts";
import { defineVariable, entryOf, memberNaming, type Naming } from "../../types/define.ts";
import type { LiteralValue, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition, Library } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { classNamedBy, lookupDotted } from "../lookup.ts";
import { defineCallClass } from "./generated-class.ts";
import { splitNames } from "./named-tuple-call.ts";

const FACTORIES: ReadonlySet<string> = new Set([
  "enum.Enum",
  "enum.IntEnum",
  "enum.StrEnum",
  "enum.Flag",
  "enum.IntFlag",
]);
const PARAMETERS: readonly (string | undefined)[] = ["value", "names", "module", "qualname", "type", "start"];

type Member = readonly [name: string, value?: Expression];

export function isEnumFactory({ fullName }: Definition): boolean {
  return FACTORIES.has(fullName);
}

/** A malformed call makes an enum without members. */
export function defineEnumCall(
  context: SemanticContext,
  call: CallExpression,
  naming: Naming,
): ClassDefinition | undefined {
  const factory = classNamedBy(lookupDotted(context, call.callee, { silent: true }));
  if (!factory) return undefined;
  const definition = defineCallClass(context, call, "Enum", naming, () => {
    definition.known.bases = [instanceOf(factory)];
    const members = readCall(context, call, factory, naming.name);
    if ("text" in members) return context.reporter.error(members, call);
    for (const [name, value] of members) {
      const variable = defineVariable(
        memberNaming(definition, name, call),
        value && constantType(context.library, value),
        definition,
      );
      definition.members.set(
        name,
        entryOf(Object.assign(variable, { isProperty: true, hasExplicitValue: true, isReady: true })),
      );
    }
  });
  definition.known.isEnum = true;
  return definition;
}

function readCall(
  context: SemanticContext,
  call: CallExpression,
  factory: ClassDefinition,
  variable: string,
): Member[] | Message {
  const { args } = call;
  const callee = `${factory.name}()`;
  if (args.some(({ kind }) => kind === "star" || kind === "double-star")) return messages.unexpectedArguments(callee);
  if (args.length < 2) return messages.wrongCallLength("few", callee);
  if (args.length > PARAMETERS.length) return messages.wrongCallLength("many", callee);
  for (const { name } of args)
    if (name !== undefined && !PARAMETERS.includes(name))
      context.reporter.error(messages.unexpectedEnumKeyword(name), call);
  const [name, names] = [0, 1].map(
    (index) => (args.find((each) => each.name === PARAMETERS[index]) ?? args[index]).value,
  );
  if (name.kind !== "string") return messages.nameNotLiteral(callee);
  const members = readMembers(context, names, callee);
  if ("text" in members) return members;
  if (members.length === 0) return messages.noMembersGiven(callee);
  if (name.value !== variable)
    context.reporter.error(declarationNameDiffers(factory.fullName, name.value, variable), call);
  return members;
}

function readMembers(context: SemanticContext, names: Expression, callee: string): Member[] | Message {
  if (names.kind === "dict") {
    const members = names.entries.flatMap(({ key, value }): Member[] =>
      key?.kind === "string" ? [[key.value, value]] : [],
    );
    return members.length === names.entries.length ? members : messages.invalidMemberDict(callee);
  }
  if (names.kind === "list" || names.kind === "tuple") {
    const plain = names.items.flatMap((item): Member[] => (item.kind === "string" ? [[item.value]] : []));
    const members = plain.length > 0 ? plain : names.items.flatMap(readPair);
    return members.length === names.items.length ? members : messages.invalidMemberList(callee);
  }
  const text = names.kind === "string" ? names.value : constantNamedBy(context, names);
  return typeof text === "string" ? splitNames(text).map((name) => [name]) : messages.membersNotLiteral(callee);
}

function constantNamedBy(context: SemanticContext, reference: Expression): LiteralValue | undefined {
  const variable = lookupDotted(context, reference, { silent: true });
  if (variable?.kind !== "variable") return undefined;
  const declared = variable.isInferred ? undefined : definedTypeOf(variable);
  return declared?.kind === "literal" ? declared.value : variable.finalValue;
}

function readPair(pair: Expression): Member[] {
  if ((pair.kind !== "tuple" && pair.kind !== "list") || pair.items.length !== 2) return [];
  const [name, value] = pair.items;
  return name.kind === "string" ? [[name.value, value]] : [];
}

function constantType(library: Library, value: Expression): Type | undefined {
  const isConstant = value.kind === "int" || value.kind === "bool" || value.kind === "string" || value.kind === "bytes";
  if (!isConstant) return undefined;
  return withKnownValue(library.instanceNamed(`builtins.${value.kind === "string" ? "str" : value.kind}`), value.value);
}
