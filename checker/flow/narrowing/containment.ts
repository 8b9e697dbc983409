/** Narrowing by `in`: of the item by the container's items, and of a TypedDict by its keys. */
import type { Branches, InferenceContext } from "../../inference/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { NEVER } from "../../types/construct.ts";
import { isSingleton, stringLiteralsOf } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { isEnumClass, traitsOf } from "../../types/queries.ts";
import { unpackIndex } from "../../types/variadic.ts";
import type { FlowContext } from "../context.ts";
import { referenceKey } from "../keys.ts";
import { both, branchesFrom, typeOf, UNDECIDED, UNSPLIT, type Split } from "./branches.ts";
import { isNarrowable } from "./equality.ts";
import { splitByValue } from "./values.ts";

/** The containers known to test membership by comparing with their first type argument. */
const PLAIN_CONTAINERS = new Set([
  ...["list", "tuple", "dict", "set", "frozenset"].map((name) => `builtins.${name}`),
  "_collections_abc.dict_keys",
  "typing.KeysView",
]);

export function containmentBranches(context: FlowContext, item: Expression, container: Expression): Branches {
  const forItem = !isNarrowable(context, item)
    ? UNDECIDED
    : branchesFrom(item, splitByMembership(context, typeOf(context, item), container));
  const keys = stringLiteralsOf(typeOf(context, item));
  if (!keys || referenceKey(context, container) === undefined) return forItem;
  const forContainer = branchesFrom(container, splitByKeys(context, typeOf(context, container), keys));
  return {
    ifTrue: both(context, forItem.ifTrue, forContainer.ifTrue),
    ifFalse: both(context, forItem.ifFalse, forContainer.ifFalse),
  };
}

/** The types of all the items, if the container is known to hold exactly these. */
function listedItems(context: InferenceContext, container: Expression): readonly Type[] | undefined {
  const written =
    container.kind === "list" || container.kind === "set" || container.kind === "tuple" ? container.items : undefined;
  if (container.kind === "dict" && container.entries.every(({ key }) => key))
    return container.entries.flatMap(({ key }) => (key ? typeOf(context, key) : []));
  if (written && !written.some(({ kind }) => kind === "starred")) return written.map((each) => typeOf(context, each));
  const type = unalias(typeOf(context, container));
  return type.kind === "tuple" && unpackIndex(type.items) < 0 ? type.items : undefined;
}

function splitByMembership(context: InferenceContext, type: Type, container: Expression): Split {
  const listed = listedItems(context, container);
  if (listed) {
    const matches = listed.map((each) => splitByValue(context, type, each, "==").yes);
    // What is merely written in the display rules nothing out, unless it is None or an enum member.
    const certain = listed.filter((each) => each.kind !== "instance" || isEnumClass(each.class));
    const no = certain.reduce<Type>(
      (rest, each) =>
        rest.kind === "never" ? rest : (splitByValue(context, rest, each, isSingleton(each) ? "is" : "==").no ?? rest),
      type,
    );
    const isKnown = matches.length > 0 && matches.every((match) => match !== undefined);
    return { yes: isKnown ? simplifiedUnion(context, matches) : undefined, no };
  }
  if (unalias(typeOf(context, container)).kind === "typeddict")
    return {
      yes: splitByValue(context, type, context.library.instanceNamed("builtins.str"), "==").yes,
      no: undefined,
    };
  const whole = unalias(typeOf(context, container));
  const instance = whole.kind === "union" || whole.kind === "typevar" ? undefined : instanceFallback(context, whole);
  const item = instance && PLAIN_CONTAINERS.has(instance.class.fullName) ? instance.args[0] : NEVER;
  return {
    yes: item.kind === "never" || item.kind === "any" ? undefined : splitByValue(context, type, item, "==").yes,
    no: undefined,
  };
}

function splitByKeys(context: InferenceContext, type: Type, keys: readonly string[]): Split {
  const shapeOf = (item: Type): Type => unalias(item.kind === "typevar" ? item.bound : item);
  if (!unionItems(type).some((item) => shapeOf(item).kind === "typeddict")) return UNSPLIT;
  const [yes, no]: Type[][] = [[], []];
  for (const item of unionItems(type)) {
    const typedDict = shapeOf(item);
    const isSealed =
      typedDict.kind === "typeddict" && (typedDict.isClosed || traitsOf(typedDict.fallback.class).isFinal);
    const entries = keys.map((key) => (typedDict.kind === "typeddict" ? typedDict.items.get(key) : undefined));
    if (entries.some((entry) => (entry ? entry.type.kind !== "never" : !isSealed))) yes.push(item);
    if (!entries.every((entry) => entry?.required)) no.push(item);
  }
  return { yes: simplifiedUnion(context, yes), no: simplifiedUnion(context, no) };
}
