/** Finds every name in a checked module, and says what it is at that spot. */
import {
  describeDefinition,
  describeTypeVariable,
  describeValue,
  kindOf,
  type NameKind,
} from "../../diagnostics/describe.ts";
import { sightedTypes } from "../../inference/sightings.ts";
import { absoluteModuleName } from "../../semantics/imports/absolute.ts";
import type { AttributeExpression, CallExpression, NameExpression, Span } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { unalias } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import type { Definition, Library, ModuleDefinition } from "../../types/symbols.ts";
import { type LoadedProgram, moduleNamed } from "../modules/loader.ts";
import type { SourceModule } from "../modules/source-module.ts";

/** A name and what it is there. It is numbered as a diagnostic is, and never spans lines. */
export interface Hover {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** A class, an alias, a type variable and a special form are each a `type`. */
  readonly kind: NameKind;
  /** Such as `size: int | None` or `def len(Sized, /) -> int`. The wording is for people, and may change. */
  readonly text: string;
}

const REVEAL_TYPE = "def reveal_type[T](T, /) -> T";

const WORD = /[\p{ID_Continue}.]+/gu;

type Reference = NameExpression | AttributeExpression;

export function hoversOf(module: SourceModule, program: LoadedProgram, library: Library): Hover[] {
  const findModule = (name: string): ModuleDefinition | undefined => moduleNamed(program, library, name);
  const { facts, definition: own } = module;
  const lines = module.source.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const sighted = sightedTypes(module.reporter.reports);
  const hasWideCharacters = /[\uD800-\uDBFF]/.test(module.source);
  const lengthOf = (text: string): number => (hasWideCharacters ? [...text].length : text.length);
  const hovers = new Map<number, Hover>();

  /** The tree also holds names that stand nowhere, such as those of a type comment; the source decides. */
  function add(name: string, line: number, start: number, text: string | undefined): void {
    const source = lines[line - 1] ?? "";
    if (text === undefined || start < 0 || !source.startsWith(name, start)) return;
    const column = lengthOf(source.slice(0, start)) + 1;
    hovers.set(line * (module.source.length + 1) + column, {
      file: own.path,
      line,
      column,
      endColumn: column + lengthOf(name) - 1,
      kind: kindOf(text),
      text,
    });
  }

  /** For a node that only holds its name somewhere: the first such word in it. */
  function addWithin(name: string, { line, column }: Span, text: string | undefined): void {
    const source = lines[line - 1] ?? "";
    WORD.lastIndex = column;
    let word = WORD.exec(source);
    while (word && word[0] !== name) word = WORD.exec(source);
    if (word) add(name, line, word.index, text);
  }

  function describeReference(
    node: Reference,
    definition: Definition | undefined,
    isCallee: boolean,
  ): string | undefined {
    const type = sighted.get(node);
    const isValue =
      definition?.kind === "variable" ? !isDeclaredByTyping(definition) : isCallable(definition, isCallee);
    if (type && isKnown(type) && (isValue || !definition)) return describeValue(node.name, type);
    // With no sighting, a variable is in code that was not reached, and its narrowed type is unknown.
    const isUnreached =
      !type && definition?.kind === "variable" && isValue && facts.references.get(node)?.isDefining === false;
    return definition && !isUnreached ? describeDefinition(node.name, definition) : undefined;
  }

  function addReference(node: Reference, isCallee = false): void {
    const definition =
      facts.references.get(node)?.definition ?? (sighted.has(node) ? undefined : facts.mentions?.get(node));
    if (node.kind === "name" && !definition) return;
    add(node.name, node.endLine, node.endColumn - node.name.length, describeReference(node, definition, isCallee));
  }

  function addCall(call: CallExpression): void {
    const { callee, args } = call;
    // Unless it is imported, no stub defines it.
    if (facts.specialForms.get(call)?.kind === "reveal-type") addWithin("reveal_type", callee, REVEAL_TYPE);
    const signature = unalias(sighted.get(callee));
    if (signature?.kind !== "callable") return;
    for (const { name, line, column } of args) {
      const parameter = signature.parameters.find((each) => name !== undefined && each.name === name);
      if (name && parameter) add(name, line, column, describeValue(name, parameter.type));
    }
  }

  function addDeclarations(node: SyntaxNode): void {
    const declare = (name: string, at: Span, definition: Definition | undefined): void =>
      addWithin(name, at, definition && describeDefinition(name, definition));
    if (node.kind === "class" || node.kind === "function" || node.kind === "type-alias") {
      const definition =
        node.kind === "class"
          ? facts.classes.get(node)
          : node.kind === "function"
            ? facts.functions.get(node)
            : facts.typeStatements.get(node);
      if (node.kind === "type-alias") declare(node.target.name, node.target, definition);
      else declare(node.name, node, definition);
      const variables =
        definition?.kind === "function"
          ? definedTypeOf(definition).typeVariables
          : definition && typeParametersOf(definition);
      for (const parameter of node.typeParameters) {
        const variable = variables?.find(({ name }) => name === parameter.name);
        addWithin(parameter.name, parameter, variable && describeTypeVariable(variable));
      }
    }
    if (node.kind === "global") for (const name of node.names) declare(name, node, own.members.get(name)?.definition);
    if (node.kind === "function" || node.kind === "lambda") {
      for (const parameter of node.parameters) {
        const type = sighted.get(parameter);
        addWithin(parameter.name, parameter, type && describeValue(parameter.name, type));
      }
    }
    if (node.kind !== "import" && node.kind !== "import-from") return;
    const origin = node.kind === "import-from" ? absoluteModuleName(own, node) : undefined;
    const source = origin === undefined ? undefined : findModule(origin);
    if (node.kind === "import-from") declare(".".repeat(node.level) + node.module, node, source);
    for (const each of node.names) {
      const imported =
        node.kind === "import"
          ? findModule(each.name)
          : (source?.members.get(each.name)?.definition ?? findModule(`${origin}.${each.name}`));
      declare(each.name, each, imported);
      if (each.alias) declare(each.alias, each, imported);
    }
  }

  for (const node of facts.mentions?.keys() ?? []) addReference(node);
  // A list rather than recursion: a chain such as `a + b + ...` may be thousands deep.
  const nodes: SyntaxNode[] = [...(own.node?.body.statements ?? [])];
  const callees = new Set<SyntaxNode>();
  for (const node of nodes) {
    if (node.kind === "name" || node.kind === "attribute") addReference(node, callees.has(node));
    else addDeclarations(node);
    if (node.kind === "call") {
      addCall(node);
      callees.add(node.callee);
    }
    forEachChild(node, (child) => nodes.push(child));
  }
  return [...hovers.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}

function isKnown({ kind }: Type): boolean {
  return kind !== "partial" && kind !== "deleted";
}

function isDeclaredByTyping({ moduleName }: Definition): boolean {
  return moduleName === "typing" || moduleName === "typing_extensions";
}

/** A class is shown as its constructor only where it is called. */
function isCallable(definition: Definition | undefined, isCallee: boolean): boolean {
  const kind = definition?.kind;
  return kind === "function" || kind === "decorated" || kind === "overloaded" || (kind === "class" && isCallee);
}
