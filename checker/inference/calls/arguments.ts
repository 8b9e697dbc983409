/** The arguments of a call, as they are written. */
import type { ArgumentKind } from "../../syntax/nodes.ts";
import type { Operand } from "../typed-node.ts";

export interface Argument {
  readonly kind: ArgumentKind;
  readonly name?: string;
  readonly value: Operand;
}

export function positionalArgument(value: Operand): Argument {
  return { kind: "positional", value };
}

export function isStarred({ kind }: Argument): boolean {
  return kind === "star" || kind === "double-star";
}
