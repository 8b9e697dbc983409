/** Narrowing by `==` and `is`, and by comparing `type(x)` with a class. */
import { countedItems } from "../../relations/unions.ts";
import { mroOf, traitsOf } from "../../types/queries.ts";
import type { Branches, InferenceContext, Narrowing } from "../../inference/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { NEVER, unionOf } from "../../types/construct.ts";
import { asLiteral, isLiteralLike, isSingleton } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { isClassConstructor } from "../../types/signatures.ts";
import type { FlowContext } from "../context.ts";
import { isTestable } from "../keys.ts";
import { both, branchesFrom, either, NOTHING_NEW, typeOf, UNDECIDED, UNSPLIT, type Split } from "./branches.ts";
import { builtinCalled } from "./calls.ts";
import { splitByClasses, testedClasses } from "./instance-tests.ts";
import { isDecisive, splitByValue, type Sameness } from "./values.ts";

export function isNarrowable(context: FlowContext, operand: Expression): boolean {
  const type = unalias(typeOf(context, operand));
  const isEnumMember =
    operand.kind === "attribute" && isClassConstructor(typeOf(context, operand.object)) && isSingleton(asLiteral(type));
  return (
    isTestable(context, operand) &&
    !isEnumMember &&
    !isClassConstructor(type) &&
    !(type.kind === "type" && type.item.kind === "typevar") &&
    !isInstanceOf(type, "types.NotImplementedType")
  );
}

/** The `x` of `type(x)` or `x.__class__`. */
function classSubject(context: InferenceContext, operand: Expression): Expression | undefined {
  if (operand.kind === "attribute") return operand.name === "__class__" ? operand.object : undefined;
  return operand.kind === "call" && operand.args.length === 1 && builtinCalled(context, operand) === "type"
    ? operand.args[0].value
    : undefined;
}

function splitByExactClass(
  context: FlowContext,
  subject: Expression,
  other: Type,
  spelling: "type()" | "__class__",
): Split {
  const type = unalias(unionOf(countedItems(context, typeOf(context, subject))));
  const classes = testedClasses(context, other);
  if (unalias(other).kind === "tuple") return context.options.warnUnreachable ? { yes: NEVER, no: undefined } : UNSPLIT;
  if (
    type.kind === "typevar" ||
    type.kind === "never" ||
    !classes?.length ||
    classes.some((each) => each.type.kind === "any")
  )
    return UNSPLIT;
  const { yes, no } = splitByClasses(context, type, classes, subject);
  // An instance of a subclass fails the test too, unless there can be none.
  const isFinal = classes.every(
    ({ type }) => type.kind === "none" || (type.kind === "instance" && traitsOf(type.class).isFinal),
  );
  const isExact = !classes.some(({ isUpperBound }) => isUpperBound);
  const isOfSubclass = (item: Type): boolean => {
    const own = item.kind === "typevar" ? undefined : instanceFallback(context, item)?.class;
    // An instance of exactly this class is of no subclass that narrowing has just made up.
    if (own?.isIntersection) return !unionItems(type).includes(item);
    // A literal number or string counts as being of a class below its own.
    const isWritten = item.kind === "literal" && !isSingleton(item);
    const ancestors = mroOf(own).slice(isWritten ? 0 : 1);
    return (
      type.kind === "union" &&
      classes.every((each) => each.type.kind === "instance" && ancestors.includes(each.type.class))
    );
  };
  return {
    yes: unionOf(unionItems(yes ?? type).filter((item) => !isExact || !isOfSubclass(item))),
    no: isFinal && spelling === "type()" ? no : undefined,
  };
}

/** What comparing with one other operand shows of this one, or of the value whose class it is. */
function compareOperands(context: FlowContext, operand: Expression, theirs: Type, operator: Sameness): Branches {
  const subject = classSubject(context, operand);
  const own = typeOf(context, operand);
  if (subject) {
    const spelling = operand.kind === "call" ? "type()" : "__class__";
    return branchesFrom(subject, splitByExactClass(context, subject, theirs, spelling));
  }
  if (!isNarrowable(context, operand)) return UNDECIDED;
  return branchesFrom(operand, splitByValue(context, own, theirs, operator));
}

export function equalityBranches(context: FlowContext, operands: readonly Expression[], operator: Sameness): Branches {
  const written = operands.map((operand) => typeOf(context, operand));
  // One literal type makes all the values of a chain count as literals.
  const types = written.some(isLiteralLike) ? written.map(asLiteral) : written;
  const pairs = operands.flatMap((operand, index) =>
    types.toSpliced(index, 1).map((theirs) => ({
      ...compareOperands(context, operand, theirs, operator),
      counts: isNarrowable(context, operand) && isDecisive(context, types[index], theirs, operator),
    })),
  );
  const all = (first: Narrowing, second: Narrowing): Narrowing => both(context, first, second, "independent");
  // Of two operands, each differs from the other. Of more, it is one of the pairs whose difference could be told.
  const differences = pairs
    .filter(({ ifFalse, counts }) => counts || ifFalse?.size !== 0)
    .map(({ ifFalse }) => ifFalse);
  const combine = operands.length === 2 ? all : (first: Narrowing, second: Narrowing) => either(context, first, second);
  return {
    ifTrue: pairs.map(({ ifTrue }) => ifTrue).reduce(all),
    ifFalse: differences.length === 0 ? NOTHING_NEW : differences.reduce(combine),
  };
}
