/** The attributes that `__slots__` limits a class's instances to. */
import type { ClassStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { blocksOf } from "../../syntax/walk.ts";
import { mroOf, slotNamesOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";

/** Nothing if any attribute may be set, or if the slots are not written out as strings. */
export function readSlots(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): Set<string> | undefined {
  const value = slotsValue(context, node.body.statements);
  const items = value && listedItems(value);
  const names = items?.flatMap((item) => (item?.kind === "string" && item.value !== "__dict__" ? item.value : []));
  // The slots of a dataclass are made too late for a subclass that lists its own.
  if (
    mroOf(definition)
      .slice(1)
      .some(({ members }) => members.get("__slots__")?.isGenerated)
  )
    return undefined;
  return names && names.length === items?.length ? withInheritedSlots(definition, names) : undefined;
}

export function withInheritedSlots(definition: ClassDefinition, own: readonly string[]): Set<string> | undefined {
  const ancestors = mroOf(definition).slice(1, -1);
  if (ancestors.some((each) => !slotNamesOf(each))) return undefined;
  return new Set([...own, ...ancestors.flatMap((each) => [...(slotNamesOf(each) ?? [])])]);
}

function slotsValue(context: SemanticContext, statements: readonly Statement[]): Expression | undefined {
  let value: Expression | undefined;
  for (const statement of statements) {
    if (statement.kind === "assign" && statement.targets.length === 1) {
      const [target] = statement.targets;
      if (target.kind === "name" && target.name === "__slots__") value = statement.value;
    } else if (statement.kind !== "function" && statement.kind !== "class") {
      for (const block of blocksOf(statement)) {
        if (!context.facts.skippedBlocks.has(block)) value = slotsValue(context, block.statements) ?? value;
      }
    }
  }
  return value;
}

function listedItems(value: Expression): readonly (Expression | undefined)[] | undefined {
  if (value.kind === "string") return [value];
  if (value.kind === "dict") return value.entries.map(({ key }) => key);
  return "items" in value ? value.items : undefined;
}
