/** One attribute access in progress. */
import type { Span } from "../../syntax/nodes.ts";
import type { Type } from "../../types/model.ts";
import type { ClassDefinition, ModuleDefinition } from "../../types/symbols.ts";
import type { Operand } from "../typed-node.ts";

export interface AccessOptions {
  readonly isWrite?: boolean;
  /** An implicit lookup, which goes to the type and skips `__getattr__`. */
  readonly isOperator?: boolean;
  readonly isSuper?: boolean;
  /** What `self` is bound to; the receiver unless given. */
  readonly self?: Type;
  /** What messages call the receiver; the receiver unless given. */
  readonly original?: Type;
  /** Where in the MRO to start, for `super`. */
  readonly lookupFrom?: ClassDefinition;
  /** What is being assigned, which may choose among the overloads of `__set__`. */
  readonly value?: Operand;
  /** A final attribute then gives its literal. */
  readonly expectsLiteral?: boolean;
  /** The module that the receiver names, whose members may be suggested. */
  readonly module?: ModuleDefinition;
  /** Only a question: a type that is not known yet defers nothing. */
  readonly isProbe?: boolean;
}

export interface Access extends AccessOptions {
  readonly name: string;
  readonly at: Span;
  readonly self: Type;
  readonly original: Type;
}
