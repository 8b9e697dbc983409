/** The library functions whose types depend on more than their stubs can say, by full name. */
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import type { CallableType, FunctionType, Type } from "../../types/model.ts";
import { isFunctionType, mapSignatures } from "../../types/signatures.ts";
import type { Argument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";
import { evolveSignature, fieldsResult } from "./attrs.ts";
import * as ctypes from "./ctypes.ts";
import { replaceSignature } from "./dataclasses.ts";
import * as numbers from "./numbers.ts";
import { partialCallResult, partialResult } from "./partial.ts";
import * as dispatch from "./singledispatch.ts";
import * as typedDict from "./typeddict/methods.ts";

export interface SpecialCall {
  readonly fullName: string;
  readonly callee: Type;
  readonly receiver?: Type;
  readonly args: readonly Argument[];
  readonly at: Span;
  readonly expected?: Type;
}

interface Rule<Call = SpecialCall> {
  /** Changes each signature before the arguments are checked. */
  readonly signature?: (context: InferenceContext, call: Call, signature: CallableType) => CallableType;
  /** Changes the result afterwards. */
  readonly result?: (context: InferenceContext, call: Call, result: Type) => Type;
}

/** These take the fields of their first argument as keywords. */
const COPYING_FUNCTIONS = new Map([
  ["dataclasses.replace", replaceSignature],
  ["attr.evolve", evolveSignature],
  ["attr.assoc", evolveSignature],
]);

const RULES = new Map<string, Rule>([
  ["attr.fields", { result: fieldsResult }],
  ["builtins.int.__pow__", { result: numbers.powerResult }],
  ["builtins.int.__neg__", { result: numbers.signResult(-1n) }],
  ["builtins.int.__pos__", { result: numbers.signResult(1n) }],
  ["builtins.tuple.__mul__", { result: numbers.repeatedTuple }],
  ["builtins.tuple.__rmul__", { result: numbers.repeatedTuple }],
  ["functools.partial", { result: partialResult }],
  ["functools.partial.__call__", { result: partialCallResult }],
  ["functools.singledispatch", { result: dispatch.dispatcherResult }],
  ["functools._SingleDispatchCallable.register", { result: dispatch.registerResult }],
  ["functools._SingleDispatchCallable.__call__", { signature: dispatch.dispatcherSignature }],
  ["_ctypes.Array", { result: ctypes.constructorResult }],
  ["_ctypes.Array.__getitem__", { result: ctypes.itemResult }],
  ["_ctypes.Array.__iter__", { result: ctypes.iteratorResult }],
  ["_ctypes.Array.__setitem__", { signature: ctypes.setItemSignature }],
]);

const TYPED_DICT_RULES = new Map<string, Rule<typedDict.MethodCall>>([
  ["get", { signature: typedDict.getSignature, result: typedDict.getResult }],
  ["pop", { signature: typedDict.popSignature, result: typedDict.popResult }],
  ["setdefault", { signature: typedDict.setdefaultSignature, result: typedDict.setdefaultResult }],
  ["__delitem__", { result: typedDict.deleteResult }],
  ["update", { signature: typedDict.updateSignature }],
  ["__ior__", { signature: typedDict.updateSignature }],
  ["__or__", { signature: typedDict.mergeSignature }],
  ["__ror__", { signature: typedDict.mergeSignature }],
]);

export function hasSpecialRule(fullName: string, receiver: Type | undefined): boolean {
  return RULES.has(fullName) || COPYING_FUNCTIONS.has(fullName) || unalias(receiver)?.kind === "typeddict";
}

function ruleFor(call: SpecialCall): Rule | undefined {
  const receiver = unalias(call.receiver);
  if (receiver?.kind !== "typeddict") return RULES.get(call.fullName);
  const { signature, result } = TYPED_DICT_RULES.get(call.fullName.slice(call.fullName.lastIndexOf(".") + 1)) ?? {};
  return {
    signature: signature && ((context, _, general) => signature(context, { ...call, receiver }, general)),
    result: result && ((context, _, general) => result(context, { ...call, receiver }, general)),
  };
}

export function specialSignature(context: InferenceContext, call: SpecialCall): FunctionType | undefined {
  const copying = COPYING_FUNCTIONS.get(call.fullName);
  if (copying) return copying(context, call);
  const change = ruleFor(call)?.signature;
  const callee = unalias(call.callee);
  return change && isFunctionType(callee)
    ? mapSignatures(callee, (signature) => change(context, call, signature))
    : undefined;
}

export function specialResult(context: InferenceContext, call: SpecialCall, result: Type): Type {
  return ruleFor(call)?.result?.(context, call, result) ?? result;
}
