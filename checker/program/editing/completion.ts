/** Lists what could stand at a cursor: the members of a value, the names in scope, keywords of a call, or modules. */
import { STUBS } from "../../../typeshed/generated/stubs.ts";
import { absoluteModuleName } from "../../semantics/imports/absolute.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { KEYWORDS } from "../../syntax/tokens.ts";
import { tokenize } from "../../syntax/tokenizer.ts";
import type { SyntaxNode } from "../../syntax/walk.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { mroOf } from "../../types/queries.ts";
import { constructedClass, isClassConstructor } from "../../types/signatures.ts";
import type { ClassDefinition, Definition, ModuleDefinition, SymbolTable } from "../../types/symbols.ts";
import { openCallAt } from "./signatures.ts";
import { typeSeenAt, type Site } from "./site.ts";

export interface Completion {
  /** A keyword argument ends in `=`. */
  readonly name: string;
  readonly kind: "value" | "function" | "type" | "module" | "parameter" | "keyword";
}

/** It stands in the checked text for the word that is being typed. */
export const PLACEHOLDER = "typeproof_cursor";

/** A variable of a comprehension, or a type parameter, is in no table and has no definition here. */
type Names = Map<string, Definition | undefined>;

function kindOf(definition: Definition | undefined): Completion["kind"] {
  switch (definition?.kind) {
    case "module":
      return "module";
    case "class":
    case "alias":
    case "type-variable":
      return "type";
    case "function":
    case "overloaded":
      return definition.isProperty ? "value" : "function";
    case "decorated":
      return kindOf(definition.function);
    default:
      return "value";
  }
}

function listed(names: Names): Completion[] {
  return [...names].map(([name, definition]) => ({ name, kind: kindOf(definition) }));
}

/** The first table that has a name wins. */
function namesIn(tables: readonly (SymbolTable | undefined)[]): Names {
  const names: Names = new Map();
  for (const table of tables) {
    for (const name of table?.keys() ?? []) {
      const entry = names.has(name) || !/^\p{ID_Continue}+$/u.test(name) ? undefined : table?.get(name);
      if (entry && !entry.isHidden) names.set(name, entry.definition);
    }
  }
  return names;
}

/** A stub's `_T` does not exist when the program runs. */
function membersOfModule({ members, isStub }: ModuleDefinition): Names {
  return new Map([...namesIn([members])].filter(([name]) => !isStub || !/^_(?!_)/.test(name)));
}

function membersOfClasses(classes: readonly ClassDefinition[]): Names {
  return namesIn(classes.map(({ members }) => members));
}

function classOf(type: Type): ClassDefinition | undefined {
  const proper = unalias(type);
  switch (proper.kind) {
    case "instance":
    case "partial":
      return proper.class;
    case "callable":
    case "overloaded":
      if (isClassConstructor(proper)) return constructedClass(proper);
      return (proper.kind === "callable" ? proper : proper.items[0]).fallback.class;
    case "tuple":
    case "literal":
    case "typeddict":
      return proper.fallback.class;
    case "type":
      return classOf(proper.item);
    case "typevar":
      return classOf(proper.values[0] ?? proper.bound);
    default:
      return undefined;
  }
}

/** Those that every item of a union has. `None` is passed over: the message on using it teaches more than an empty list. */
function membersOfType(type: Type): Names {
  const classes = unionItems(type).flatMap((item) => classOf(item) ?? []);
  const [first = [], ...others] = classes.map((each) => membersOfClasses(mroOf(each)));
  return new Map([...first].filter(([name]) => others.every((each) => each.has(name))));
}

function targetsOf(target: Expression): string[] {
  if (target.kind === "name") return [target.name];
  if (target.kind === "starred") return targetsOf(target.value);
  return target.kind === "tuple" || target.kind === "list" ? target.items.flatMap(targetsOf) : [];
}

function namesInScope({ module, around, run }: Site): Names {
  const { facts, definition } = module;
  const innermost = around.findLast(({ kind }) => kind === "function" || kind === "lambda" || kind === "class");
  const tables = around.toReversed().map((node) => {
    if (node.kind === "function" || node.kind === "lambda") return facts.functions.get(node)?.locals;
    return node.kind === "class" && node === innermost ? facts.classes.get(node)?.members : undefined;
  });
  const unlisted = around.flatMap((node) => [
    ...("clauses" in node ? node.clauses.flatMap(({ target }) => targetsOf(target)) : []),
    ...("typeParameters" in node ? node.typeParameters.map(({ name }) => name) : []),
  ]);
  const builtins = run.library.findModule("builtins");
  return new Map([
    ...(builtins ? membersOfModule(builtins) : []),
    ...namesIn([...tables, definition.members]),
    ...unlisted.map((name) => [name, undefined] as const),
  ]);
}

/** A dotted name is followed by its text, since one in an annotation is never inferred. */
function membersByName(site: Site, dotted: string): Names | undefined {
  let names: Names | undefined = namesInScope(site);
  for (const part of dotted.split(".")) {
    const found: Definition | undefined = names?.get(part);
    if (found?.kind === "module") names = membersOfModule(found);
    else names = found?.kind === "class" ? membersOfClasses(mroOf(found)) : undefined;
  }
  return names;
}

function membersAt(site: Site, stem: string): Names {
  const node = site.around.findLast((each) => each.kind === "attribute" && each.name === PLACEHOLDER);
  const object = node?.kind === "attribute" ? node.object : undefined;
  if (object?.kind === "call" && object.callee.kind === "name" && object.callee.name === "super") {
    const owner = site.around.findLast((each) => each.kind === "class");
    return membersOfClasses(mroOf(owner && site.module.facts.classes.get(owner)).slice(1));
  }
  const dotted = /(?<![\p{ID_Continue}.])\p{ID_Continue}[\p{ID_Continue}.]*(?=\.$)/u.exec(stem)?.[0];
  const type = object && typeSeenAt(site, object);
  return (dotted && membersByName(site, dotted)) || (type ? membersOfType(type) : new Map());
}

/** `parent` is empty, or ends in a dot. */
function modulesUnder({ run, module }: Site, parent: string): Completion[] {
  const partOf = (name: string): string => (name.startsWith(parent) ? name.slice(parent.length) : "");
  const isChild = (name: string): boolean => /^(?!_[^_])[^.]+$/.test(partOf(name));
  const own = [...run.program.modules].filter(([name, each]) => each !== module && isChild(name)).map(([name]) => name);
  const standard = [...STUBS.keys()].filter((name) => isChild(name) && run.library.findModule(name));
  return [...new Set([...own, ...standard])].map((name) => ({ name: partOf(name), kind: "module" }));
}

function importsAt(site: Site, node: SyntaxNode & { kind: "import" | "import-from" }, stem: string): Completion[] {
  if (node.kind === "import" || node.module.includes(PLACEHOLDER))
    return modulesUnder(site, /[\p{ID_Continue}.]*$/u.exec(stem)?.[0] ?? "");
  const name = absoluteModuleName(site.module.definition, node) ?? "";
  const source = site.run.program.modules.get(name)?.definition ?? site.run.library.findModule(name);
  const members = source ? membersOfModule(source) : new Map();
  return [...listed(members), ...modulesUnder(site, `${name}.`).filter((each) => !members.has(each.name))];
}

function keywordArguments(site: Site): Completion[] {
  const { signatures = [], keywords = [] } = openCallAt(site) ?? {};
  const names = signatures
    .flatMap(({ parameters }) => parameters)
    .flatMap(({ name, kind }) => (name && (kind === "positional" || kind === "keyword-only") ? name : []));
  const unused = [...new Set(names)].filter((name) => !keywords.includes(name));
  return unused.map((name) => ({ name: `${name}=`, kind: "parameter" }));
}

/** The text before the cursor ends in the placeholder. */
export function completionsAt(site: Site): Completion[] {
  const stem = site.head.slice(0, -PLACEHOLDER.length);
  const { tokens } = tokenize(site.module.source);
  const index = tokens.findIndex(({ kind, offset }) => kind === "name" && offset === stem.length);
  const previous = tokens[index - 1]?.text ?? "";
  const isNewName =
    ["def", "class", "as", "for"].includes(previous) ||
    site.around.some((node) => "parameters" in node && node.parameters.some(({ name }) => name === PLACEHOLDER));
  // In a string or a comment, it is no token of its own.
  if (index < 0 || isNewName) return [];
  const innermost = site.around.at(-1);
  if (innermost?.kind === "import" || innermost?.kind === "import-from") return importsAt(site, innermost, stem);
  const found: Completion[] =
    previous === "."
      ? listed(membersAt(site, stem))
      : [
          ...(previous === "(" || previous === "," ? keywordArguments(site) : []),
          ...listed(namesInScope(site)),
          ...[...KEYWORDS, "match", "case"].map((name) => ({ name, kind: "keyword" as const })),
          { name: "reveal_type", kind: "function" },
        ];
  return [...new Map(found.map((each) => [each.name, each])).values()].filter(({ name }) => name !== PLACEHOLDER);
}
