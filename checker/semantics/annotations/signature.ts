/** Reads the signature of a `def`: its parameters, its result, and the type variables that it binds. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import { notDeclared } from "../../diagnostics/messages/generics.ts";
import type { FunctionStatement } from "../../syntax/nodes.ts";
import { ownType } from "../../types/classes.ts";
import { ANY_UNANNOTATED, callableOf, classObjectOf, NONE, withParameterType } from "../../types/construct.ts";
import type { CallableType, Parameter, Type, TypeVariable, TypeVarType } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { typeVariablesIn } from "../../types/traverse.ts";
import type { SemanticContext } from "../context.ts";
import { findName, selfAssigned } from "../lookup.ts";
import { startOf } from "../scopes/positions.ts";
import { bindFreeVariables } from "../type-variables/binding.ts";
import { checkDefaultsLater } from "../type-variables/defaults.ts";
import { findOccurrences, type Occurrences, reportUnknown, unboundAmong } from "../type-variables/occurrences.ts";
import { readResult, type Result } from "./callables.ts";
import { readParameters, withoutClassVariable } from "./parameters.ts";
import { peekName, type Reading } from "./reading.ts";
import { findBinding, nestedScope, type TypeVariableScope } from "./scope.ts";
import { selfTypeOf } from "./special-forms.ts";
import { annotationSyntax, partsOf, type TypeSyntax } from "./type-syntax.ts";
import { namesAlias } from "./unions.ts";

export interface SignatureSite {
  readonly fullName: string;
  readonly owner?: ClassDefinition;
  /** What the first parameter is given. */
  readonly receiver: "instance" | "class" | "none";
  readonly isNoTypeCheck?: boolean;
}

export interface Signature {
  readonly type: CallableType;
  readonly isAnnotated: boolean;
  readonly hasUndefinedName: boolean;
  /** For the body. */
  readonly typeVariables: TypeVariableScope;
}

export function readSignature(outer: SemanticContext, node: FunctionStatement, site: SignatureSite): Signature {
  const written = node.parameters.map(({ annotation }) =>
    annotation && !site.isNoTypeCheck ? annotationSyntax(annotation) : undefined,
  );
  const returns = node.returns && !site.isNoTypeCheck ? annotationSyntax(node.returns) : undefined;
  const annotations = written.filter((syntax) => syntax !== undefined);
  const isAnnotated = annotations.length > 0 || returns !== undefined;

  const scope = nestedScope(outer.typeVariables, "function", site.fullName);
  const reading: Reading = { context: { ...outer, typeVariables: scope, headerOf: node } };
  const occurrences = findOccurrences(reading, annotations, returns);
  const own = bindOwnVariables(reading, node, occurrences);

  const self = occurrences.mentionsSelf && outer.enclosingClass ? selfTypeOf(outer.enclosingClass) : undefined;

  const { parameters, unpacksKeywords } = readParameters(reading, node, written);
  if (site.owner) fillReceiver(reading, node, site, parameters, self, written.at(0));
  const { returnType, typeGuard, typeIs } = returns
    ? readReturn(reading, node, site, returns)
    : impliedReturn(node, site, annotations);
  if (own.length === 0) reportUnknown(reading, occurrences);
  if (
    returns &&
    returnType.kind === "typevar" &&
    isHiddenByAlias(reading, returnType, parameters, annotations, returns)
  )
    outer.facts.aliasedResults.add(node);
  const type = callableOf(outer.library, parameters, returnType, {
    typeGuard,
    typeIs,
    name: site.owner ? `${node.name} of ${site.owner.name}` : node.name,
    typeVariables: self ? [self, ...own] : own,
    isImplicit: !isAnnotated,
    unpacksKeywords,
  });
  const hasUndefinedName = occurrences.unknown.some(
    ({ name, at }) => !findName(outer, name.split(".")[0], at) && !selfAssigned(outer, name),
  );
  return { type, isAnnotated, hasUndefinedName, typeVariables: scope };
}

function isHiddenByAlias(
  reading: Reading,
  { id }: TypeVarType,
  parameters: readonly Parameter[],
  annotations: readonly TypeSyntax[],
  returns: TypeSyntax,
): boolean {
  if (parameters.some(({ type }) => typeVariablesIn(type).some((each) => each.id === id))) return false;
  const written = [
    ...findOccurrences(
      reading,
      annotations.flatMap((each) => aliasArguments(reading, each)),
    ).variables.keys(),
  ];
  return (
    namesAlias(reading, returns) || written.some((each) => findBinding(reading.context.typeVariables, each)?.id === id)
  );
}

function aliasArguments(reading: Reading, syntax: TypeSyntax): readonly TypeSyntax[] {
  const named = syntax.kind === "name" ? peekName(reading, syntax) : undefined;
  const parts = partsOf(syntax);
  if (named?.kind === "alias") return typeParametersOf(named).length >= parts.length ? parts : [];
  return parts.flatMap((part) => aliasArguments(reading, part));
}

function bindOwnVariables(reading: Reading, node: FunctionStatement, occurrences: Occurrences): TypeVariable[] {
  const { context } = reading;
  const free = unboundAmong(reading, occurrences);
  if (free.length === 0) return [];
  const { reporter, typeVariables } = context;
  const undeclared = node.typeParameters.length > 0 ? free.filter((definition) => !definition.isTypeParameter) : [];
  if (undeclared.length > 0) reporter.error(notDeclared(undeclared.map(({ name }) => name)), node);
  checkDefaultsLater(
    context,
    free.filter((definition) => definition.isTypeParameter),
  );
  return bindFreeVariables(typeVariables, free, occurrences.variables);
}

/** Gives an unannotated first parameter its type, which is `Self` if the signature mentions that. */
function fillReceiver(
  reading: Reading,
  node: FunctionStatement,
  { owner, receiver }: SignatureSite,
  parameters: Parameter[],
  self: TypeVarType | undefined,
  annotation: TypeSyntax | undefined,
): void {
  const { reporter } = reading.context;
  if (receiver === "none" && self) reporter.error(messages.SELF_IN_STATIC_METHOD, node);
  const first = parameters.at(0);
  if (receiver === "none" || !owner || !first) return;
  if (annotation) {
    if (!self) return;
    const declared = receiver !== "class" ? first.type : first.type.kind === "type" ? first.type.item : undefined;
    // In a class that can have no subclass, `Self` has been read as the class itself.
    const isOwnClass = declared?.kind === "instance" && declared.class === owner;
    const isRedundant =
      declared === self || (isOwnClass && findOccurrences(reading, [annotation], undefined).mentionsSelf);
    reporter.error(isRedundant ? messages.REDUNDANT_SELF : messages.SELF_WITH_EXPLICIT_RECEIVER, node);
  } else {
    const instance: Type = self ?? ownType(owner);
    parameters[0] = withParameterType(first, receiver === "class" ? classObjectOf(instance) : instance);
  }
}

function impliedReturn(
  { name }: FunctionStatement,
  { owner }: SignatureSite,
  annotations: readonly TypeSyntax[],
): Result {
  const isInitializer = owner && (name === "__init__" || name === "__init_subclass__");
  return { returnType: isInitializer && annotations.length > 0 ? NONE : ANY_UNANNOTATED };
}

function readReturn(
  reading: Reading,
  node: FunctionStatement,
  { owner, receiver }: SignatureSite,
  returns: TypeSyntax,
): Result {
  const result = readResult(reading, withoutClassVariable(reading, returns));
  if (!result.typeGuard && !result.typeIs) return result;
  const candidates = node.parameters.slice(owner && receiver !== "none" ? 1 : 0);
  if (candidates.some((each) => each.kind === "positional" && !each.default)) return result;
  reading.context.reporter.error(
    messages.guardNeedsParameter(result.typeGuard ? "TypeGuard" : "TypeIs"),
    startOf(node),
  );
  return { returnType: result.returnType };
}
