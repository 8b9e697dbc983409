/** Reads what an alias stands for, when that is first needed, and rejects recursion that has no meaning. */
import { requireModestSize } from "../../diagnostics/limits.ts";
import { classObjectCannotContain, cyclicDefinition } from "../../diagnostics/messages/annotations.ts";
import { DEFAULT_AFTER_VARIADIC, invalidRecursion } from "../../diagnostics/messages/generics.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { applyAlias } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, classObjectOf } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { AliasType, Type } from "../../types/model.ts";
import { isBareClassAlias, targetOf, typeParametersOf } from "../../types/queries.ts";
import { verbatim } from "../../types/substitute.ts";
import type { AliasDefinition, TypeVariableDefinition } from "../../types/symbols.ts";
import {
  childrenOf,
  hasExplicitAny,
  hasTypeVariables,
  hasUnimportedAny,
  isTypeVariable,
  mapChildren,
} from "../../types/traverse.ts";
import { variadicParameterIndex } from "../../types/variadic.ts";
import { readType } from "../annotations/read.ts";
import { type AliasReading, type Reading, peekName } from "../annotations/reading.ts";
import { nestedScope } from "../annotations/scope.ts";
import { specialName } from "../annotations/special-names.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import { type SemanticContext, silenced } from "../context.ts";
import { defer } from "../steps.ts";
import { startOf } from "../scopes/positions.ts";
import { bindOutlines, completeBindings } from "../type-variables/binding.ts";
import { checkDefaultOrder } from "../type-variables/class-parameters.ts";
import { freeVariablesOfSignature } from "../type-variables/occurrences.ts";
import { createAlias, finishAlias, startAlias, type TrackedAlias } from "./progress.ts";

export interface AliasSource {
  readonly statement: Span;
  readonly value: Expression;
  readonly syntax: TypeSyntax;
  /** Absent if its type parameters are just those that it mentions. */
  readonly declared?: {
    readonly by: NonNullable<AliasReading["declaredBy"]>;
    readonly parameters: () => readonly TypeVariableDefinition[];
  };
}

export function defineAlias(context: SemanticContext, naming: Naming, source: AliasSource): AliasDefinition {
  const alias = createAlias({ ...naming, span: source.statement });
  alias.isTypeStatement = source.declared !== undefined;
  defer(context, alias.pending, ["parameters", "target"], () => fillAlias(context, alias, source));
  context.later(() => targetOf(alias));
  return alias;
}

function fillAlias(
  outer: SemanticContext,
  alias: TrackedAlias,
  { statement, value, syntax, declared }: AliasSource,
): void {
  const scope = nestedScope(outer.typeVariables, "alias", alias.fullName);
  const context = { ...outer, typeVariables: scope };
  const reading: Reading = {
    context,
    within: "type alias",
    alias: { definition: alias, declaredBy: declared?.by },
  };
  const slot = { allowsBareClass: true };
  startAlias(context, alias, () => readType({ ...reading, context: silenced(context) }, syntax, slot));
  alias.known.typeParameters = bindOutlines(
    scope,
    declared?.parameters() ?? freeVariablesOfSignature(reading, [syntax]),
  );
  completeBindings(scope);
  checkDefaultOrder(context, value, typeParametersOf(alias));
  const variadicAt = declared ? variadicParameterIndex(typeParametersOf(alias)) : -1;
  if (
    variadicAt >= 0 &&
    typeParametersOf(alias).some((each, index) => index > variadicAt && each.kind === "typevar" && each.default)
  )
    context.reporter.error(DEFAULT_AFTER_VARIADIC, value);

  const read = readType(reading, syntax, slot);
  requireModestSize(read, statement);
  const target = verbatim(soundTarget(context, alias, read, value));
  alias.known.isBareClass = !declared && target.kind === "instance" && namesClass(reading, syntax);
  checkForAny(context, target, "Type alias target", statement);
  // A second TypeVarTuple has been reported where it was unpacked, and takes no arguments.
  const variadic = typeParametersOf(alias).find(({ kind }) => kind === "typevartuple");
  alias.known.typeParameters = typeParametersOf(alias).filter(
    (each) => each.kind !== "typevartuple" || each === variadic,
  );
  finishAlias(context, alias, hasExplicitAny(target) || hasUnimportedAny(target) ? withExcusedAny(target) : target);
}

function namesClass(reading: Reading, syntax: TypeSyntax): boolean {
  if (syntax.kind === "quoted") return namesClass(reading, syntax.content);
  const named = syntax.kind === "name" && !syntax.isSubscripted ? peekName(reading, syntax) : undefined;
  if (named?.kind === "alias") return isBareClassAlias(named);
  return named?.kind === "class" && named.fullName !== "builtins.tuple" && specialName(named) !== "Tuple";
}

/** An `Any` is reported where the alias is defined, and not again wherever it is used. */
function withExcusedAny(type: Type): Type {
  if (type.kind !== "any") return mapChildren(type, withExcusedAny);
  return type.origin === "explicit" || type.origin === "unimported" ? ANY_SPECIAL : type;
}

function soundTarget({ reporter }: SemanticContext, alias: TrackedAlias, target: Type, value: Expression): Type {
  const uses = selfUses(alias, target);
  if (uses.length === 0) return target;
  const directly = uses.find(({ path }) => path !== "nested")?.path;
  const grows = uses.some(({ type }) => type.args.some(isGrowingArgument));
  if (directly === "type") {
    reporter.error(classObjectCannotContain("Type[...]", "Type[...]"), startOf(value));
    return classObjectOf(ANY_ERROR);
  }
  if (directly === "itself") reportRing(reporter, alias, target);
  else if (directly) reporter.error(invalidRecursion(`a ${directly} item of itself`), value);
  if (grows) reporter.error(invalidRecursion("type variable nesting on right hand side"), value);
  return directly || grows ? ANY_ERROR : target;
}

/** Each alias of a ring blames itself, and the next one if that comes later. */
function reportRing(reporter: Reporter, first: AliasDefinition, target: Type): void {
  const ring = new Set([first]);
  for (let next = target; next.kind === "alias" && !ring.has(next.alias); next = targetOf(next.alias))
    ring.add(next.alias);
  [...ring].forEach(({ name, span, moduleName }, index, all) => {
    if (moduleName !== first.moduleName) return;
    const next = all.at(index + 1);
    reporter.error(cyclicDefinition(name), span);
    if (next && next.span.line > span.line) reporter.error(cyclicDefinition(next.name), span);
  });
}

function isGrowingArgument(argument: Type): boolean {
  return !isTypeVariable(argument.kind === "unpack" ? argument.type : argument) && hasTypeVariables(argument);
}

/** How a part is reached from the top of a target: through nothing but unions, unpacked tuples or `type`, or otherwise. */
type Path = "itself" | "union" | "tuple" | "type" | "nested";

function selfUses(alias: AliasDefinition, target: Type): { type: AliasType; path: Path }[] {
  const uses: { type: AliasType; path: Path }[] = [];
  const open = new Set<AliasDefinition>();
  const visit = (type: Type, path: Path): void => {
    if (type.kind === "alias" && type.alias === alias) uses.push({ type, path });
    if (type.kind === "alias" && type.alias !== alias && !open.has(type.alias)) {
      open.add(type.alias);
      visit(applyAlias(type.alias, type.args), path);
      if (path !== "nested") open.delete(type.alias);
    }
    for (const child of childrenOf(type)) visit(child, pathInto(type, child, path));
  };
  visit(target, "itself");
  return uses;
}

function pathInto(parent: Type, child: Type, path: Path): Path {
  if (path === "nested" || parent.kind === "unpack") return path;
  if (parent.kind === "union") return path === "type" ? path : "union";
  if (parent.kind === "tuple") return child.kind === "unpack" ? "tuple" : "nested";
  return parent.kind === "type" ? "type" : "nested";
}
