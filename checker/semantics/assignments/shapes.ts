/** The assignments that bind nothing new, as can be seen from their text. */
import type { AssignStatement, Expression } from "../../syntax/nodes.ts";
import { isAtModuleLevel, type SemanticContext } from "../context.ts";

/** Such a target binds nothing. */
export function hasSeveralStars(items: readonly Expression[]): boolean {
  return items.findIndex(isStarred) !== items.findLastIndex(isStarred);
}

const isStarred = ({ kind }: Expression): boolean => kind === "starred";

/** `name = name` at the top level, which probes for a builtin and defines nothing new, whatever its annotation. */
export function isIdentityAssignment(context: SemanticContext, { targets, value }: AssignStatement): boolean {
  const [target] = targets;
  const isSame = target.kind === "name" && value?.kind === "name" && target.name === value.name;
  return isSame && targets.length === 1 && isAtModuleLevel(context);
}
