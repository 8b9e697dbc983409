/** Pairs the arguments of a call with the parameters of a signature, and infers each against what its parameter expects. */
import { inferringFor } from "../../relations/solving/solve.ts";
import { Flag } from "../../types/flags.ts";
import type { CallableType, Type } from "../../types/model.ts";
import type { InferenceContext } from "../context.ts";
import { isStarred, type Argument } from "./arguments.ts";
import { positionReached, route } from "./routing.ts";
import { type Call, type MatchedCall, matchedCallOf } from "./site.ts";
import { suppliesOf } from "./supplies.ts";

export function matchArguments(context: InferenceContext, callee: CallableType, call: Call): MatchedCall {
  const { args } = call;
  // The shape of a starred argument decides where the others go.
  const types = new Array<Type>(args.length);
  for (let index = 0; index < args.length; index++)
    if (isStarred(args[index])) types[index] = context.infer(args[index].value);
  const routing = route(suppliesOf(args, types), callee.parameters);
  for (let index = 0; index < args.length; index++)
    types[index] ??= inferArgument(context, args[index], callee.parameters[positionReached(routing, index)]?.type);
  return matchedCallOf(call, callee, routing, types);
}

function inferArgument(context: InferenceContext, { value }: Argument, expected: Type | undefined): Type {
  return expected && expected.flags & Flag.Alias
    ? inferringFor(context, expected, () => context.infer(value, expected))
    : context.infer(value, expected);
}
