/** Counts what the checker really looked at in a program, so that one version of it can be held against another. */
import { sightedTypes } from "../../inference/sightings.ts";
import { tokenize } from "../../syntax/tokenizer.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { unalias } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { isFunctionType } from "../../types/signatures.ts";
import { hasAny } from "../../types/traverse.ts";
import type { SourceModule } from "../modules/source-module.ts";
import type { Run } from "../running/session.ts";

/** The ways to make the checker look away. */
export type Escape = "# type: ignore" | "# mypy:" | "cast" | "Any";

export interface Tally {
  /** A name; `name()` for a call; `import name`; or `return` for giving back a value at all. */
  readonly name: string;
  /** The dotted name of the class or function that it stands in; empty at the top of a module. */
  readonly scope: string;
  /** A name in code that is skipped, or cannot be reached, counts for nothing. */
  uses: number;
  hasAny: boolean;
}

export interface Census {
  readonly errors: number;
  readonly isBlocked: boolean;
  /** By module, scope and name. */
  readonly tallies: Map<string, Tally>;
  /** One for each use. */
  readonly escapes: Escape[];
}

function escapesIn({ source, facts }: SourceModule): Escape[] {
  const comments = tokenize(source).comments.flatMap(({ text }): Escape[] =>
    /#\s*type:\s*ignore\b/.test(text) ? ["# type: ignore"] : /^#\s*mypy:/.test(text) ? ["# mypy:"] : [],
  );
  const casts = [...facts.specialForms.values()].filter(({ kind }) => kind === "cast").map((): Escape => "cast");
  const anys = [...(facts.mentions?.values() ?? [])].filter(({ fullName }) => fullName === "typing.Any");
  return [...comments, ...casts, ...anys.map((): Escape => "Any")];
}

function tallyNames({ definition, facts, reporter }: SourceModule, tallies: Map<string, Tally>): void {
  const sighted = sightedTypes(reporter.reports);
  // The stubs' own functions are full of `Any`, and which overload is seen depends on the arguments.
  const isVague = (type: Type | undefined): boolean => !!type && !isFunctionType(unalias(type)) && hasAny(type);

  function count(scope: string, name: string, isAny = false): void {
    const key = `${definition.fullName} ${scope} ${name}`;
    const { uses = 0, hasAny = false } = tallies.get(key) ?? {};
    tallies.set(key, { name, scope, uses: name === "return" ? 1 : uses + 1, hasAny: hasAny || isAny });
  }

  /** Bases, decorators, aliases and bare declarations do their work without being inferred. */
  const declarations = new Set<SyntaxNode>();
  const nodes = (definition.node?.body.statements ?? []).map((node): [SyntaxNode, string] => [node, ""]);
  for (const [node, scope] of nodes) {
    let inner = scope;
    if (node.kind === "name" || node.kind === "attribute") {
      if (sighted.has(node) || declarations.has(node)) count(scope, node.name, isVague(sighted.get(node)));
    } else if (node.kind === "return") {
      if (node.value && sighted.has(node.value)) count(scope, "return");
    } else if (node.kind === "assign") {
      if (!node.value || facts.assignments.get(node)?.isSpecialForm) declarations.add(node.targets[0]);
    } else if (node.kind === "type-alias") {
      declarations.add(node.target);
    } else if (node.kind === "import" || node.kind === "import-from") {
      for (const { name } of node.names) count(scope, `import ${name}`);
    } else if (node.kind === "call") {
      // Even where it cannot be reached, which for `assert_never` is the point.
      if ("name" in node.callee && !facts.specialForms.has(node)) count(scope, `${node.callee.name}()`);
    } else if (node.kind === "class" || node.kind === "function") {
      const signature = node.kind === "function" ? definedTypeOf(facts.functions.get(node)) : undefined;
      count(scope, node.name, signature && hasAny(signature));
      inner = scope ? `${scope}.${node.name}` : node.name;
      for (const each of [...node.decorators, ...(node.kind === "class" ? node.bases : [])])
        declarations.add(each.kind === "subscript" ? each.object : each.kind === "call" ? each.callee : each);
      for (const each of node.kind === "function" ? node.parameters : [])
        if (sighted.has(each)) count(inner, each.name, isVague(sighted.get(each)));
    }
    forEachChild(node, (child) => nodes.push([child, inner]));
  }
}

/** Of the files that were handed in. The run must have recorded mentions. */
export function censusOf({ program, findings, isBlocked }: Run): Census {
  const modules = [...program.modules.values()].filter(({ facts }) => facts.mentions);
  const tallies = new Map<string, Tally>();
  for (const module of modules) tallyNames(module, tallies);
  const errors = findings.filter(({ diagnostic }) => diagnostic.severity === "error").length;
  return { errors, isBlocked, tallies, escapes: modules.flatMap(escapesIn) };
}
