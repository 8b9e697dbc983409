/** The descriptor protocol: an attribute whose class has `__get__` or `__set__` stands for what those take and give. */
import * as messages from "../../diagnostics/messages/members.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, hasMember } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, classObjectOf, NONE } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { positionalArgument } from "../calls/arguments.ts";
import type { CallResult } from "../calls/site.ts";
import type { InferenceContext } from "../context.ts";
import { typedNode, type Operand } from "../typed-node.ts";
import type { Access } from "./request.ts";

export function throughDescriptor(context: InferenceContext, type: Type, access: Access): Type {
  const descriptor = unalias(type);
  if (descriptor.kind === "union") {
    const items = descriptor.items.map((item) => throughDescriptor(context, item, access));
    return simplifiedUnion(context, items);
  }
  if (descriptor.kind !== "instance") return type;
  if (access.isWrite && hasMember(descriptor.class, "__set__")) return settableType(context, descriptor, access);
  if (!hasMember(descriptor.class, "__get__")) return type;
  const self = unalias(access.self);
  const ownerItem =
    self.kind === "type"
      ? self.item
      : isFunctionType(self) && isClassConstructor(self)
        ? eraseTypeVariables(constructedType(self))
        : undefined;
  const operands = [ownerItem ? NONE : self, classObjectOf(ownerItem ?? self)].map((each) =>
    typedNode(each, access.at),
  );
  const { result } = callHook(context, descriptor, "__get__", operands, access);
  return result.kind === "union" ? simplifiedUnion(context, result.items) : result;
}

function callHook(
  context: InferenceContext,
  descriptor: InstanceType,
  name: string,
  operands: readonly Operand[],
  { at, isProbe }: Access,
): CallResult {
  if (findMember(descriptor.class, name)?.entry.definition.kind === "variable") {
    context.reporter.error(messages.descriptorNotCallable(revealType(descriptor), name), at);
    return { result: ANY_ERROR, callee: ANY_ERROR };
  }
  const method = context.access(descriptor, name, at, { isOperator: true, isProbe });
  return context.call(method, operands.map(positionalArgument), at, { receiver: descriptor });
}

/** The value picks the overload, but whether it fits is left for the assignment to say in its own words. */
function settableType(context: InferenceContext, descriptor: InstanceType, access: Access): Type {
  const callWith = (value: Operand): Type =>
    callHook(context, descriptor, "__set__", [typedNode(access.self, access.at), value], access).callee;
  const anyValue = typedNode(ANY_SPECIAL, access.at);
  const trial = context.reporter.capture(() => callWith(access.value ?? anyValue));
  const callee = trial.result;
  if (callee.kind !== "callable") {
    context.reporter.replay(trial.reports);
    return ANY_ERROR;
  }
  context.reporter.replay(trial.reports.filter(({ message }) => message.code === "deprecated"));
  context.call(callee, [typedNode(access.self, access.at), anyValue].map(positionalArgument), access.at, {
    receiver: descriptor,
  });
  return callee.parameters[1]?.type ?? ANY_ERROR;
}
