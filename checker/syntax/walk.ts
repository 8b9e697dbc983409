/** Visits the nodes directly inside a node, in the order written. */
import type {
  Block,
  ComprehensionClause,
  Expression,
  IfStatement,
  ParameterNode,
  Pattern,
  Statement,
} from "./nodes.ts";

export type SyntaxNode = Expression | Statement | Pattern;

type Child = SyntaxNode | undefined;

const NOTHING: readonly never[] = [];

export function forEachChild(node: SyntaxNode, visit: (child: SyntaxNode) => void): void {
  const children = childrenOf(node);
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child) visit(child);
  }
}

/** The `if` that makes up the whole of its `else`. */
export function elifOf({ orElse }: IfStatement): IfStatement | undefined {
  const only = orElse?.statements.length === 1 ? orElse.statements[0] : undefined;
  return only?.kind === "if" ? only : undefined;
}

function chainOf(first: IfStatement): IfStatement[] {
  const chain = [first];
  for (let next = elifOf(first); next; next = elifOf(next)) chain.push(next);
  return chain;
}

/** The bodies of a chain of `if` and `elif`, and the `else` of the last. */
export function blocksOfChain(chain: readonly IfStatement[]): Block[] {
  const blocks = chain.map(({ body }) => body);
  const { orElse } = chain[chain.length - 1];
  return orElse ? [...blocks, orElse] : blocks;
}

/** The blocks directly inside a statement. Here and among its children, an `elif` counts as part of its `if`. */
export function blocksOf(statement: Statement): readonly Block[] {
  switch (statement.kind) {
    case "if":
      return blocksOfChain(chainOf(statement));
    case "while":
    case "for":
      return statement.orElse ? [statement.body, statement.orElse] : [statement.body];
    case "try":
      return [
        statement.body,
        ...statement.handlers.map(({ body }) => body),
        statement.orElse,
        statement.finally,
      ].filter((block) => block !== undefined);
    case "match":
      return statement.cases.map(({ body }) => body);
    case "with":
    case "function":
    case "class":
      return [statement.body];
    default:
      return NOTHING;
  }
}

function inBlock(block: Block | undefined): readonly Statement[] {
  return block?.statements ?? [];
}

function inClauses(clauses: readonly ComprehensionClause[]): Child[] {
  return clauses.flatMap(({ target, iterable, conditions }) => [target, iterable, ...conditions]);
}

function defaultsOf(parameters: readonly ParameterNode[]): Child[] {
  return parameters.map((parameter) => parameter.default);
}

/** Annotations and type parameters are not evaluated as other expressions are, and are left out. */
function childrenOf(node: SyntaxNode): readonly Child[] {
  switch (node.kind) {
    case "name":
    case "string":
    case "int":
      return NOTHING;
    case "attribute":
      return [node.object];
    case "subscript":
      return [node.object, node.index];
    case "slice":
      return [node.lower, node.upper, node.step];
    case "call": {
      const children = [node.callee];
      for (let index = 0; index < node.args.length; index++) children.push(node.args[index].value);
      return children;
    }
    case "f-string":
      return node.parts.flatMap((part) => (part.kind === "interpolation" ? [part.value, part.format] : []));
    case "unary":
      return [node.operand];
    case "binary": {
      // A long sum nests to the left, and is handed over flat so that no visitor needs a deep stack.
      const operands = [node.right];
      let { left } = node;
      for (; left.kind === "binary"; left = left.left) operands.push(left.right);
      return [left, ...operands.reverse()];
    }
    case "boolean":
      return [node.left, node.right];
    case "comparison":
      return node.operands;
    case "conditional":
      return [node.ifTrue, node.condition, node.ifFalse];
    case "lambda":
      return [...defaultsOf(node.parameters), node.body];
    case "named":
    case "augmented-assign":
    case "type-alias":
      return [node.target, node.value];
    case "starred":
    case "await":
    case "yield":
    case "yield-from":
    case "expression":
    case "return":
    case "value-pattern":
    case "singleton-pattern":
      return [node.value];
    case "tuple":
    case "list":
    case "set":
      return node.items;
    case "dict": {
      const children: Child[] = [];
      for (const { key, value } of node.entries) children.push(key, value);
      return children;
    }
    case "comprehension":
      return [node.element, ...inClauses(node.clauses)];
    case "dict-comprehension":
      return [node.key, node.value, ...inClauses(node.clauses)];
    case "assign":
      return [...node.targets, node.value];
    case "delete":
      return node.targets;
    case "raise":
      return [node.exception, node.cause];
    case "assert":
      return [node.condition, node.message];
    case "if": {
      const chain = chainOf(node);
      const clauses = chain.flatMap(({ condition, body }) => [condition, ...body.statements]);
      return [...clauses, ...inBlock(chain[chain.length - 1].orElse)];
    }
    case "while":
      return [node.condition, ...inBlock(node.body), ...inBlock(node.orElse)];
    case "for":
      return [node.target, node.iterable, ...inBlock(node.body), ...inBlock(node.orElse)];
    case "try": {
      const handlers = node.handlers.flatMap(({ type, target, body }) => [type, target, ...inBlock(body)]);
      return [...inBlock(node.body), ...handlers, ...inBlock(node.orElse), ...inBlock(node.finally)];
    }
    case "with":
      return [...node.items.flatMap(({ manager, target }) => [manager, target]), ...inBlock(node.body)];
    case "match":
      return [node.subject, ...node.cases.flatMap(({ pattern, guard, body }) => [pattern, guard, ...inBlock(body)])];
    case "function":
      return [...node.decorators, ...defaultsOf(node.parameters), ...inBlock(node.body)];
    case "class":
      return [...node.decorators, ...node.bases, ...node.keywords.map(({ value }) => value), ...inBlock(node.body)];
    case "capture-pattern":
      return [node.pattern, node.target];
    case "star-pattern":
      return [node.target];
    case "sequence-pattern":
    case "or-pattern":
      return node.patterns;
    case "mapping-pattern":
      return [...node.entries.flatMap(({ key, pattern }) => [key, pattern]), node.rest];
    case "class-pattern":
      return [node.class, ...node.positionals, ...node.keywords.map(({ pattern }) => pattern)];
    default:
      return NOTHING;
  }
}

/** What the statement assigns to. */
export function targetsOf(statement: Statement): readonly Expression[] {
  if (statement.kind === "assign") return statement.targets;
  if (statement.kind === "for") return [statement.target];
  return statement.kind === "with" ? statement.items.flatMap(({ target }) => target ?? []) : [];
}

/** The names, attributes and subscripts in a target, however deeply it unpacks. */
export function leafTargets(target: Expression): Expression[] {
  if (target.kind === "tuple" || target.kind === "list") return target.items.flatMap(leafTargets);
  return target.kind === "starred" ? leafTargets(target.value) : [target];
}
