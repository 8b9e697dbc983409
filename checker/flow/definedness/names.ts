/** Reads and bindings of names, in the order in which an expression or a pattern makes them. */
import * as messages from "../../diagnostics/messages/definedness.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { findBuiltin } from "../../semantics/lookup.ts";
import type { ComprehensionClause, Expression, NameExpression, ParameterNode, Pattern } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { type Bindings, boundness, createBindings, currentPath } from "./bindings.ts";

export interface Walk {
  readonly context: InferenceContext;
  readonly bindings: Bindings;
  /** The innermost loop. In one, a later binding may have run already. */
  readonly loop?: { readonly boundAtBreaks: Set<string>[] };
  /** In a `try`, any statement may be the last to run. */
  readonly region: "plain" | "try";
  /** Some code is walked only for what it binds: by its end, or at whichever point an exception may leave it. */
  readonly seeks: "reads" | "bindings" | "bindings at any point";
}

export function enterScope(walk: Walk, kind: Bindings["kind"]): Walk {
  return { ...walk, bindings: createBindings(kind, kind === "comprehension" ? walk.bindings : undefined) };
}

function reportUncertain({ context }: Walk, read: NameExpression): void {
  if (context.options.enabledErrorCodes.has("possibly-undefined"))
    context.reporter.error(messages.possiblyUndefined(read.name), read);
}

export function bind(walk: Walk, name: string): void {
  const { bindings, context, loop } = walk;
  currentPath(bindings).names.set(name, true);
  const reads = bindings.earlyReads.get(name);
  if (!reads) return;
  // A class body that reads a name before binding it sees the one outside.
  for (const read of bindings.kind === "class" ? [] : reads) {
    if (loop) reportUncertain(walk, read);
    else context.reporter.error(messages.usedBeforeDefinition(name), read);
  }
  bindings.earlyReads.delete(name);
}

function readName(walk: Walk, read: NameExpression): void {
  const { bindings, context } = walk;
  if (walk.seeks !== "reads") return;
  const state = boundness(bindings, read.name);
  if (state === "always" || (bindings.kind === "module" && findBuiltin(context, read.name))) return;
  if (state === "never") {
    const earlier = bindings.earlyReads.get(read.name);
    if (earlier) earlier.push(read);
    else bindings.earlyReads.set(read.name, [read]);
  } else if (state === "sometimes" || walk.loop || walk.region === "try") {
    reportUncertain(walk, read);
    if (state === "sometimes") currentPath(bindings).names.set(read.name, true);
  } else {
    context.reporter.error(messages.usedBeforeDefinition(read.name), read);
  }
}

export function bindTarget(walk: Walk, target: Expression): void {
  if (target.kind === "name") bind(walk, target.name);
  else if (target.kind === "starred") bindTarget(walk, target.value);
  else if (target.kind === "tuple" || target.kind === "list") for (const item of target.items) bindTarget(walk, item);
  else walkExpression(walk, target);
}

export function walkExpression(walk: Walk, expression: Expression | undefined): void {
  if (!expression) return;
  switch (expression.kind) {
    case "name":
      return readName(walk, expression);
    case "attribute":
      return walkExpression(walk, expression.object);
    case "int":
    case "string":
      return;
    case "named":
      walkExpression(walk, expression.value);
      // In a comprehension it counts only there, though Python binds the name outside.
      return bind(walk, expression.target.name);
    case "binary": {
      // A long sum nests too deeply to recurse into.
      const operands: Expression[] = [];
      let left: Expression = expression;
      for (; left.kind === "binary"; left = left.left) operands.push(left.right);
      return walkAll(walk, [left, ...operands.reverse()]);
    }
    case "conditional":
      return walkAll(walk, [expression.condition, expression.ifTrue, expression.ifFalse]);
    case "lambda":
      // mypy does not look at the defaults of a lambda.
      return walkExpression(withParameters(walk, expression.parameters), expression.body);
    case "comprehension":
      return walkComprehension(walk, expression.clauses, [expression.element]);
    case "dict-comprehension":
      return walkComprehension(walk, expression.clauses, [expression.key, expression.value]);
    default:
      walkParts(walk, expression);
  }
}

function walkAll(walk: Walk, expressions: readonly Expression[]): void {
  for (const expression of expressions) walkExpression(walk, expression);
}

/** For a node whose children are all expressions. */
export function walkParts(walk: Walk, node: SyntaxNode): void {
  forEachChild(node, (child) => walkExpression(walk, child as Expression));
}

export function enterFunction(walk: Walk, parameters: readonly ParameterNode[]): Walk {
  for (const parameter of parameters) walkExpression(walk, parameter.default);
  return withParameters(walk, parameters);
}

function withParameters(walk: Walk, parameters: readonly ParameterNode[]): Walk {
  const inner = enterScope(walk, "function");
  for (const { name } of parameters) bind(inner, name);
  return inner;
}

function walkComprehension(walk: Walk, clauses: readonly ComprehensionClause[], elements: readonly Expression[]): void {
  const inner = enterScope(walk, "comprehension");
  for (const { target } of clauses) bindTarget(inner, target);
  walkAll(inner, [...clauses.flatMap(({ iterable, conditions }) => [iterable, ...conditions]), ...elements]);
}

export function walkPattern(walk: Walk, pattern: Pattern): void {
  const captured = pattern.kind === "mapping-pattern" ? pattern.rest : "target" in pattern ? pattern.target : undefined;
  if (captured) bind(walk, captured.name);
  forEachChild(pattern, (child) =>
    child.kind.endsWith("-pattern") ? walkPattern(walk, child as Pattern) : walkExpression(walk, child as Expression),
  );
}
