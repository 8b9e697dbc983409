/** Rejects the recursion of an alias that has no meaning, such as being an item of its own union. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import { invalidRecursion } from "../../diagnostics/messages/generics.ts";
import { cannotResolve } from "../../diagnostics/messages/names.ts";
import { applyAlias } from "../../types/aliases.ts";
import { ANY_ERROR, classObjectOf } from "../../types/construct.ts";
import type { AliasType, Type } from "../../types/model.ts";
import type { AliasDefinition } from "../../types/symbols.ts";
import { childrenOf, hasTypeVariables, isTypeVariable } from "../../types/traverse.ts";
import { partsOf, type TypeSyntax, unquoted } from "../annotations/type-syntax.ts";
import { startOf } from "../scopes/positions.ts";
import type { AliasOrigin, TrackedAlias } from "./progress.ts";

/** What the alias may stand for, given what it was read as. */
export function soundTarget(alias: TrackedAlias, origin: AliasOrigin, target: Type): Type {
  const uses = selfUses(alias, target);
  if (uses.length === 0) return target;
  const direct = uses.find(({ path }) => path !== "nested");
  if (direct?.path === "type") return rejectOwnClassObject(origin, target);
  const growing = uses.find(({ type }) => type.args.some(isGrowingArgument));
  const fault = direct ?? growing;
  if (!fault) return target;
  const ring: TrackedAlias[] = [alias, ...fault.ring.map((each) => each.alias)];
  // A named tuple or TypedDict is never blamed.
  const culprit = lastToClose(ring.filter((each) => each.origin));
  const { reporter, value } = culprit.origin ?? origin;
  if (direct?.path === "itself") reporter.error(cannotResolve("name", culprit.name), culprit.span);
  else if (direct) reporter.error(invalidRecursion(`a ${direct.path} item of itself`), value);
  if (growing) reporter.error(invalidRecursion("type variable nesting on right hand side"), value);
  if (culprit === alias) return ANY_ERROR;
  culprit.known.target = ANY_ERROR;
  return soundTarget(alias, origin, target);
}

function rejectOwnClassObject({ reporter, value, syntax }: AliasOrigin, target: Type): Type {
  const head = unquoted(syntax);
  const form = head.kind === "name" && head.name === "type" ? "type[...]" : "Type[...]";
  const members = target.kind === "union" ? target.items.map(() => "Type[...]") : [];
  for (const item of members.length > 0 ? [`Union[${members.join(", ")}]`, "Type[...]"] : ["Type[...]"])
    reporter.error(messages.classObjectCannotContain(form, item), startOf(value));
  return classObjectOf(ANY_ERROR);
}

/**
 * The alias that is blamed for a ring, in which each mentions the next. Picture the file read from the top again and
 * again: an alias is defined on the second reading if it needs a later one, and is tied to the next as soon as it is read
 * with both defined. The last tie closes the ring.
 */
function lastToClose(ring: readonly TrackedAlias[]): TrackedAlias {
  const nextOf = (index: number): number => (index + 1) % ring.length;
  const looksAhead = (index: number): boolean => ring[nextOf(index)].span.line >= ring[index].span.line;
  const isDefinedLate = (index: number): boolean =>
    looksAhead(index) || (needsValue(ring[index]) && isDefinedLate(nextOf(index)));
  const readingOf = (index: number): number => Number(isDefinedLate(index));
  const ties = ring.map((alias, index) => ({
    alias,
    reading: Math.max(readingOf(index), readingOf(nextOf(index)) + Number(looksAhead(index))),
  }));

  return ties.reduce((last, tie) =>
    (tie.reading - last.reading || tie.alias.span.line - last.alias.span.line) > 0 ? tie : last,
  ).alias;
}

/** Whether Python evaluates the names in its target, because it is a plain assignment without strings. */
function needsValue({ isTypeStatement, origin }: TrackedAlias): boolean {
  const holdsString = (syntax: TypeSyntax): boolean => syntax.kind === "quoted" || partsOf(syntax).some(holdsString);
  return !isTypeStatement && origin !== undefined && !holdsString(origin.syntax);
}

function isGrowingArgument(argument: Type): boolean {
  return !isTypeVariable(argument.kind === "unpack" ? argument.type : argument) && hasTypeVariables(argument);
}

/** How a part is reached from the top of a target: through nothing but unions, unpacked tuples or `type`, or otherwise. */
type Path = "itself" | "union" | "tuple" | "type" | "nested";

interface SelfUse {
  readonly type: AliasType;
  readonly path: Path;
  /** The other aliases on the way. */
  readonly ring: readonly AliasType[];
}

function selfUses(alias: AliasDefinition, target: Type): SelfUse[] {
  const uses: SelfUse[] = [];
  const open = new Set<AliasDefinition>();
  const visit = (type: Type, path: Path, ring: readonly AliasType[]): void => {
    if (type.kind === "alias" && type.alias === alias) uses.push({ type, path, ring });
    if (type.kind === "alias" && type.alias !== alias && !open.has(type.alias)) {
      open.add(type.alias);
      visit(applyAlias(type.alias, type.args), path, [...ring, type]);
      if (path !== "nested") open.delete(type.alias);
    }
    for (const child of childrenOf(type)) visit(child, pathInto(type, child, path), ring);
  };
  visit(target, "itself", []);
  return uses;
}

function pathInto(parent: Type, child: Type, path: Path): Path {
  if (path === "nested" || parent.kind === "unpack") return path;
  if (parent.kind === "union") return path === "type" ? path : "union";
  if (parent.kind === "tuple") return child.kind === "unpack" ? "tuple" : "nested";
  return parent.kind === "type" ? "type" : "nested";
}
