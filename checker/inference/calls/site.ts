/** A call in progress. */
import type { Expression, Span } from "../../syntax/nodes.ts";
import type { CallableType, Type } from "../../types/model.ts";
import type { Argument } from "./arguments.ts";
import type { Routing } from "./routing.ts";

/** What is known of a call beyond its callee's type and its arguments. */
export interface CallSite {
  readonly expected?: Type;
  readonly calleeNode?: Expression;
  /** Such as `builtins.len` or `builtins.dict.get`; some functions are treated specially by this name. */
  readonly fullName?: string;
  /** The object whose method is called. */
  readonly receiver?: Type;
}

export interface Call extends CallSite {
  readonly args: readonly Argument[];
  readonly at: Span;
}

/** A call whose arguments have been matched with one signature's parameters and inferred against them. */
export interface MatchedCall extends Call {
  readonly callee: CallableType;
  readonly routing: Routing;
  readonly types: readonly Type[];
}

export interface CallResult {
  readonly result: Type;
  /** The signature that was used, with its type variables solved. */
  readonly callee: Type;
}

/** These two list every field, so that all calls share one object shape. */
export function callOf(site: CallSite, args: readonly Argument[], at: Span): Call {
  const { expected, calleeNode, fullName, receiver } = site;
  return { expected, calleeNode, fullName, receiver, args, at };
}

export function matchedCallOf(call: Call, callee: CallableType, routing: Routing, types: readonly Type[]): MatchedCall {
  const { expected, calleeNode, fullName, receiver, args, at } = call;
  return { expected, calleeNode, fullName, receiver, args, at, callee, routing, types };
}
