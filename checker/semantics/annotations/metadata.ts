/** The metadata of `Annotated[...]`, which is resolved only where the type stands as a value, as in an alias or a base. */
import type { Expression } from "../../syntax/nodes.ts";
import { forEachChild } from "../../syntax/walk.ts";
import type { SemanticContext } from "../context.ts";
import { resolveAll } from "../dispatch.ts";
import { specialNameOf } from "./special-names.ts";

export function resolveMetadata(context: SemanticContext, root: Expression): void {
  // A long union nests too deeply to recurse into.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      node.kind === "subscript" &&
      node.index.kind === "tuple" &&
      specialNameOf(context, node.object) === "Annotated"
    ) {
      pending.push(...node.index.items.slice(0, 1));
      resolveAll(context, node.index.items.slice(1));
    } else if (node.kind !== "lambda") {
      forEachChild(node, (child) => void pending.push(child as Expression));
    }
  }
}
