/** Collects the fields of a dataclass: those of its dataclass ancestors, then the annotated names of its body. */
import * as messages from "../../../diagnostics/messages/dataclasses.ts";
import type {
  AssignStatement,
  CallExpression,
  Expression,
  NameExpression,
  Span,
  Statement,
} from "../../../syntax/nodes.ts";
import { unalias } from "../../../types/aliases.ts";
import { findMember, inheritedType, isInstanceOf, mapToSupertype } from "../../../types/classes.ts";
import { ANY_ERROR, ANY_UNANNOTATED } from "../../../types/construct.ts";
import type { Parameter, Type } from "../../../types/model.ts";
import { dataclassOf, definedTypeOf, mroOf } from "../../../types/queries.ts";
import { substituteFromInstance } from "../../../types/substitute.ts";
import type { ClassDefinition, DataclassField, Definition, VariableDefinition } from "../../../types/symbols.ts";
import { foldValue } from "../../assignments/variables.ts";
import type { SemanticContext } from "../../context.ts";
import { fullNameOf, lookupDotted } from "../../lookup.ts";
import { resolveDeclaration } from "../../resolution.ts";
import { startOf } from "../../scopes/positions.ts";
import type { DataclassOrigin } from "./transform.ts";

interface Collection {
  readonly context: SemanticContext;
  readonly owner: ClassDefinition;
  readonly origin: DataclassOrigin;
  readonly fields: Map<string, DataclassField>;
  /** Where each `KW_ONLY` is reported, by its name; an inherited one at the class. */
  readonly markers: Map<string, Span>;
  isKeywordOnly: boolean;
}

/** In the order of `__init__`, which puts keyword-only fields last. */
export function collectFields(
  context: SemanticContext,
  owner: ClassDefinition,
  origin: DataclassOrigin,
  { isKeywordOnly }: { readonly isKeywordOnly: boolean },
): DataclassField[] {
  const collection = {
    context,
    owner,
    origin,
    fields: inheritedFields(context, owner),
    markers: new Map(inheritedMarkers(owner).map((name) => [name, owner.span])),
    isKeywordOnly,
  };
  collectFrom(collection, owner.node?.body.statements ?? []);
  for (const at of [...collection.markers.values()].slice(1))
    context.reporter.error(messages.SECOND_KEYWORD_ONLY_MARKER, at);
  const fields = [...collection.fields.values()].sort(
    (left, right) => Number(left.isKeywordOnly) - Number(right.isKeywordOnly),
  );
  let followsDefault = false;
  for (const field of fields.filter((each) => each.isInInit && !each.isKeywordOnly)) {
    if (followsDefault && !field.hasDefault) {
      context.reporter.error(messages.FIELD_AFTER_DEFAULT, field.owner === owner ? startOf(field.span) : owner.span);
    }
    followsDefault ||= field.hasDefault;
  }
  return fields;
}

function inheritedFields({ reporter }: SemanticContext, owner: ClassDefinition): Map<string, DataclassField> {
  const fields = new Map<string, DataclassField>();
  for (const ancestor of mroOf(owner).slice(1).reverse()) {
    for (const field of dataclassOf(ancestor)?.fields ?? []) {
      fields.set(field.name, { ...field, type: field.type && inheritedType(field.type, owner, ancestor) });
      const override = owner.members.get(field.name)?.definition;
      if (override && override.kind !== "variable") reporter.error(messages.FIELD_OVERRIDDEN, override.span);
    }
  }
  return fields;
}

function inheritedMarkers(owner: ClassDefinition): string[] {
  const dataclasses = mroOf(owner)
    .slice(1)
    .filter((ancestor) => dataclassOf(ancestor));
  return dataclasses.reverse().flatMap(({ members }) =>
    [...members.keys()].filter((name) => {
      const member = members.get(name)?.definition;
      return member?.kind === "variable" && !member.isInferred && isInstanceOf(member.knownType, "dataclasses.KW_ONLY");
    }),
  );
}

function collectFrom(collection: Collection, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === "assign" && statement.annotation && !statement.hasTypeComment) {
      const [target] = statement.targets;
      if (target.kind === "name") collectField(collection, statement, target, statement.annotation);
    } else if (statement.kind === "if") {
      for (const block of [statement.body, statement.orElse]) {
        if (block && !collection.context.facts.skippedBlocks.has(block)) collectFrom(collection, block.statements);
      }
    }
  }
}

function collectField(
  collection: Collection,
  statement: AssignStatement,
  { name }: NameExpression,
  annotation: Expression,
): void {
  const { context, owner, origin } = collection;
  const declaration = context.scope.names.declarationsOf(name).at(0);
  const variable = declaration && resolveDeclaration(context.resolution, declaration);
  if (variable?.kind === "alias") context.reporter.error(messages.ALIAS_AS_FIELD, startOf(statement));
  if (variable?.kind !== "variable" || variable.isClassVar) return;
  if (
    isInstanceOf(definedTypeOf(variable), "dataclasses.KW_ONLY") ||
    fullNameOf(context, annotation) === "dataclasses.KW_ONLY"
  ) {
    collection.markers.set(name, startOf(statement));
    collection.isKeywordOnly = true;
    collection.fields.delete(name);
    const marker = owner.members.get(name);
    if (marker) marker.isImplicit = true;
    return;
  }
  const settings = statement.value && readFieldCall(collection, statement.value);
  const hasDefault = settings
    ? ["default", "default_factory", "factory"].some((key) => settings.has(key))
    : statement.value !== undefined;
  const entry = owner.members.get(name);
  // Without a default there is no attribute on the class, only on its instances.
  if (
    entry?.definition === variable &&
    !hasDefault &&
    origin.isStandard &&
    definedTypeOf(variable)?.kind !== "callable"
  )
    entry.isImplicit = true;
  const isInitVar = unwrapInitVariable(variable);
  const init = settings?.get("init");
  collection.fields.set(name, {
    name,
    alias: readAlias(context, settings?.get("alias"), statement),
    type: initializerType(collection, variable, statement),
    owner,
    span: statement,
    isInInit: !init || (init.kind === "bool" && init.value),
    isInitVar,
    hasDefault,
    isKeywordOnly: readKeywordOnly(context, settings?.get("kw_only"), statement) ?? collection.isKeywordOnly,
  });
}

export function isInitVariable(definition: Definition): boolean {
  return (
    definition.kind === "variable" &&
    !definition.isInferred &&
    isInstanceOf(definedTypeOf(definition), "dataclasses.InitVar")
  );
}

function unwrapInitVariable(variable: VariableDefinition): boolean {
  const type = isInitVariable(variable) ? unalias(definedTypeOf(variable)) : undefined;
  if (type?.kind === "instance") variable.knownType = type.args[0];
  return type !== undefined;
}

/** The keyword arguments of `field(...)`, or nothing if the value is an ordinary default. */
function readFieldCall({ context, origin }: Collection, value: Expression): Map<string, Expression> | undefined {
  if (value.kind !== "call" || !origin.transform.fieldSpecifiers.includes(fullNameOf(context, value.callee) ?? ""))
    return undefined;
  const settings = new Map<string, Expression>();
  for (const { kind, name, value: argument } of value.args) {
    if (name !== undefined) {
      settings.set(name, argument);
    } else if (kind === "double-star" || origin.isStandard) {
      context.reporter.error(
        kind === "double-star" ? messages.FIELD_UNPACKS_KEYWORDS : messages.FIELD_TAKES_NO_POSITIONAL,
        value,
      );
      return new Map();
    }
  }
  if (!origin.isStandard && !settings.has("init") && isLeftOutOfInit(context, value))
    settings.set("init", { ...value, kind: "bool", value: false });
  return settings;
}

/** A field specifier can imply `init=False` by declaring `init: Literal[False] = False`. */
function isLeftOutOfInit(context: SemanticContext, call: CallExpression): boolean {
  const specifier = lookupDotted(context, call.callee, { silent: true });
  const overloads = specifier?.kind === "overloaded" ? specifier.items.map((item) => item.function) : [];
  const candidates =
    specifier?.kind === "function" ? [specifier] : specifier?.kind === "decorated" ? [specifier.function] : overloads;
  const chosen =
    candidates.length === 1
      ? candidates[0]
      : candidates.find((each) => couldAccept(definedTypeOf(each).parameters, call));
  const init = unalias(definedTypeOf(chosen)?.parameters.find(({ name }) => name === "init")?.type);
  return init?.kind === "literal" && init.value === false;
}

/** Types are not inferred yet, so an overload is chosen by the names of the arguments and by which are `None`. */
function couldAccept(parameters: readonly Parameter[], { args }: CallExpression): boolean {
  const isGiven = (name: string | undefined): boolean =>
    args.some((argument) => argument.name === name || !argument.name);
  if (parameters.some(({ name, optional, kind }) => !optional && !kind.endsWith("variadic") && !isGiven(name)))
    return false;
  return args.every(({ name, value }) => {
    const parameter = parameters.find((each) => each.name === name);
    if (!name || !parameter) return !name || parameters.some(({ kind }) => kind === "keyword-variadic");
    const { kind } = unalias(parameter.type);
    return value.kind === "none" ? kind !== "instance" : kind !== "none";
  });
}

function readAlias(
  context: SemanticContext,
  alias: Expression | undefined,
  statement: AssignStatement,
): string | undefined {
  const text = alias && foldValue(context, alias);
  if (typeof text === "string") return text;
  if (alias) context.reporter.error(messages.ALIAS_NOT_LITERAL, statement.value ?? statement);
  return undefined;
}

function readKeywordOnly(
  { reporter }: SemanticContext,
  flag: Expression | undefined,
  statement: AssignStatement,
): boolean | undefined {
  if (flag?.kind === "bool") return flag.value;
  if (flag) reporter.error(messages.KEYWORD_ONLY_NOT_LITERAL, statement.value ?? statement);
  return undefined;
}

/** What `__init__` takes for the field: its type, or, if the class holds a descriptor under its name, what its `__set__` takes. */
function initializerType(
  { context: { reporter }, owner }: Collection,
  variable: VariableDefinition,
  statement: AssignStatement,
): Type {
  const type = unalias(definedTypeOf(variable));
  if (!type) {
    reporter.error(messages.FINAL_FIELD_NEEDS_TYPE, statement);
    return ANY_ERROR;
  }
  const isOnClass = !owner.members.get(variable.name)?.isImplicit;
  const setter = type.kind === "instance" && isOnClass ? findMember(type.class, "__set__") : undefined;
  if (!setter || type.kind !== "instance") return definedTypeOf(variable) ?? type;
  const method = setter.entry.definition;
  if (method.kind === "function" && !method.isAnnotated) return ANY_UNANNOTATED;
  const parameters = method.kind === "function" ? definedTypeOf(method).parameters : [];
  if (parameters.length === 3 && parameters.every(({ kind, optional }) => kind === "positional" && !optional)) {
    return substituteFromInstance(parameters[2].type, mapToSupertype(type, setter.owner));
  }
  reporter.error(
    (method.kind === "function" ? messages.unsupportedSetter : messages.unsupportedSetterKind)(type.class.name),
    statement,
  );
  return type;
}
