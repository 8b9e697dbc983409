/** Which names some statements bind at the top level of their module, and which they read before that. */
import type {
  ImportFromStatement,
  ImportStatement,
  NameExpression,
  Statement,
} from "../../../../checker/syntax/nodes.ts";
import { blocksOf, forEachChild, type SyntaxNode } from "../../../../checker/syntax/walk.ts";

export interface Names {
  /** With the imports that bind it, if nothing else does: they can be repeated elsewhere. */
  readonly bound: Map<string, string[] | undefined>;
  /** As `total` on the right of `total = total + 1`. */
  readonly earlyReads: NameExpression[];
  /** Imports of `*` and from `__future__`. */
  readonly sweeping: string[];
}

function importsOf(statement: ImportStatement | ImportFromStatement): (readonly [name: string, text: string])[] {
  return statement.names.map(({ name, alias }) => {
    const from = statement.kind === "import" ? "" : `from ${statement.module} `;
    return [alias ?? name.split(".")[0], `${from}import ${name}${alias ? ` as ${alias}` : ""}`];
  });
}

function targetsOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.kind) {
    case "assign":
      return node.targets;
    case "for":
    case "named":
    case "type-alias":
    case "capture-pattern":
    case "star-pattern":
      return [node.target];
    case "mapping-pattern":
      return [node.rest];
    case "with":
      return node.items.map(({ target }) => target);
    case "try":
      return node.handlers.map(({ target }) => target);
    case "comprehension":
    case "dict-comprehension":
      return node.clauses.map(({ target }) => target);
    default:
      return [];
  }
}

function namesIn(target: SyntaxNode | undefined): NameExpression[] {
  if (target?.kind === "tuple" || target?.kind === "list") return target.items.flatMap(namesIn);
  if (target?.kind === "starred") return namesIn(target.value);
  return target?.kind === "name" ? [target] : [];
}

export function namesOf(statements: readonly Statement[]): Names {
  const { bound, earlyReads, sweeping }: Names = { bound: new Map(), earlyReads: [], sweeping: [] };
  const reads: NameExpression[] = [];

  function visitImport(node: ImportStatement | ImportFromStatement): void {
    const isRepeatable = statements.includes(node) && (node.kind === "import" || node.level === 0);
    if (node.kind === "import-from" && (node.isStar || node.module === "__future__")) {
      const names = node.isStar ? "*" : node.names.map(({ name }) => name).join(", ");
      if (node.level === 0) sweeping.push(`from ${node.module} import ${names}`);
      return;
    }
    for (const [name, text] of importsOf(node)) {
      const earlier = bound.has(name) ? bound.get(name) : [];
      bound.set(name, isRepeatable && earlier ? [...earlier, text] : undefined);
    }
  }

  /** One in a class body may well mean that class. */
  function visitAnnotation(annotation: SyntaxNode | undefined, own: ReadonlySet<string> | undefined): void {
    if (annotation && !own) visit(annotation, own);
  }

  /** `own` are the names of a class body or a comprehension around the node. */
  function visit(node: SyntaxNode, own: ReadonlySet<string> | undefined): void {
    const bind = (name: string): unknown => own ?? bound.set(name, undefined);
    if (node.kind === "name") return void (bound.has(node.name) || own?.has(node.name) || reads.push(node));
    if (node.kind === "import" || node.kind === "import-from") return own ? undefined : visitImport(node);
    if (node.kind === "lambda") return;
    if (node.kind === "function") {
      for (const each of [...node.decorators, ...node.parameters.flatMap((parameter) => parameter.default ?? [])])
        visit(each, own);
      for (const each of [...node.parameters.map(({ annotation }) => annotation), node.returns])
        visitAnnotation(each, own);
      return void bind(node.name);
    }
    if (node.kind === "class") {
      for (const each of [...node.decorators, ...node.bases]) visit(each, own);
      const members = new Set(namesOf(node.body.statements).bound.keys());
      for (const statement of node.body.statements) visit(statement, members);
      return void bind(node.name);
    }
    if (node.kind === "assign") visitAnnotation(node.annotation, own);
    const targets = targetsOf(node).flatMap(namesIn);
    const isLocal = node.kind === "comprehension" || node.kind === "dict-comprehension";
    const inner = isLocal ? new Set([...(own ?? []), ...targets.map(({ name }) => name)]) : own;
    const bindTargets = (): void => void (isLocal || targets.forEach(({ name }) => bind(name)));
    const firstInBody = ["for", "with", "try"].includes(node.kind)
      ? blocksOf(node as Statement)[0].statements[0]
      : undefined;
    forEachChild(node, (child) => {
      // A value is read before its target is bound, and a body runs after.
      if (child === firstInBody) bindTargets();
      if (child.kind !== "name" || !targets.includes(child)) visit(child, inner);
    });
    bindTargets();
  }

  for (const statement of statements) visit(statement, undefined);
  earlyReads.push(...reads.filter(({ name }) => bound.has(name)));
  return { bound, earlyReads, sweeping };
}
