/** Stands in for an expression where only its type is at hand, as for the result of `a += b`. */
import type { Expression, Span } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";

export interface TypedNode extends Span {
  readonly kind: "typed";
  readonly type: Type;
}

export type Operand = Expression | TypedNode;

export function typedNode(type: Type, { line, column, endLine, endColumn }: Span): TypedNode {
  return { kind: "typed", type, line, column, endLine, endColumn };
}
