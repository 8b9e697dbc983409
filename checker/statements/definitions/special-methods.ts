/** The signatures that Python expects of `__init__`, `__new__`, `__exit__` and the attribute hooks. */
import * as messages from "../../diagnostics/messages/functions.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import { bindSelf } from "../../relations/binding.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf, isMetaclass, ownType, typeWithAnyArguments } from "../../types/classes.ts";
import { ANY_SPECIAL, callableOf, NONE, positional } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { mroOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { returnedValues } from "./body-shape.ts";
import type { CheckedFunction } from "./signature-rules.ts";

/** Called outside the function. */
export function checkSpecialMethod(context: InferenceContext, checked: CheckedFunction): void {
  const { definition, node, signature } = checked;
  const { name, owner, isAnnotated } = definition;
  if (name === "__getattr__" || name === "__getattribute__" || name === "__setattr__") {
    checkAttributeHook(context, name, signature, node);
  }
  if (!owner || !isAnnotated) return;
  if (name === "__init__" || name === "__init_subclass__") {
    const { kind } = unalias(signature.returnType);
    if (kind !== "none" && kind !== "never") context.reporter.error(messages.mustReturnNone(name), node);
  } else if (name === "__new__") {
    checkNew(context, owner, checked);
  } else if (name === "__exit__") {
    checkExit(context, checked);
  }
}

/** Checks a definition of, or an assignment to, `__getattr__`, `__getattribute__` or `__setattr__`. */
export function checkAttributeHook(context: InferenceContext, name: string, type: Type, at: Span): void {
  const { library, reporter } = context;
  const scope = context.enclosing.at(-1);
  if (scope?.kind === "function" || (!scope && name === "__setattr__")) return;
  if (!scope && name === "__getattribute__") return reporter.error(messages.MODULE_LEVEL_GETATTRIBUTE, at);
  const self = scope ? [ANY_SPECIAL] : [];
  const value = name === "__setattr__" ? [ANY_SPECIAL] : [];
  const parameters = [...self, library.instanceNamed("builtins.str"), ...value].map((each) => positional(each));
  const expected = callableOf(library, parameters, name === "__setattr__" ? NONE : ANY_SPECIAL);
  if (!isSubtype(context, type, expected)) reporter.error(messages.invalidSignature(type, name), at);
}

const INSTANCE_KINDS: ReadonlySet<Type["kind"]> = new Set(["any", "instance", "tuple", "never", "literal"]);

function checkNew(context: ReportingContext, owner: ClassDefinition, { node, signature }: CheckedFunction): void {
  const { returnType } = bindSelf(context, signature, ownType(owner), "class");
  const claim = {
    ...messages.INCOMPATIBLE_NEW_RETURN,
    actualLabel: "returns",
    expectedLabel: "but must return a subtype of",
  };
  if (isMetaclass(owner)) {
    checkSubtype(context, returnType, context.library.instanceNamed("builtins.type"), node, claim);
  } else if (!INSTANCE_KINDS.has(unalias(returnType).kind)) {
    context.reporter.error(messages.newMustReturnInstance(returnType), node);
  } else if (!derivesFromNamesake(context, returnType, owner)) {
    checkSubtype(context, returnType, typeWithAnyArguments(owner), node, claim);
  }
}

/** mypy knows a class by its name, so a subclass of its first definition passes for one of the second. */
function derivesFromNamesake(context: RelationContext, made: Type, owner: ClassDefinition): boolean {
  return mroOf(instanceFallback(context, made)?.class).some(
    (each) => each !== owner && each.fullName === owner.fullName,
  );
}

/** A `bool` says that the context manager may swallow exceptions, which changes what follows a `with`. */
function checkExit(context: ReportingContext, { node, signature }: CheckedFunction): void {
  if (!unionItems(signature.returnType).some((item) => isInstanceOf(item, "builtins.bool"))) return;
  const values = returnedValues(node);
  if (values.length > 0 && values.every((value) => value?.kind === "bool" && !value.value)) {
    context.reporter.error(messages.EXIT_ALWAYS_FALSE, node);
  }
}
