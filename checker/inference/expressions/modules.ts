/** A module as a value: a `ModuleType` that also has the module's names, so that it can implement a protocol. */
import { ANY_SPECIAL } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { Definition, ModuleDefinition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { typeOfDefinition } from "./references.ts";

export function moduleType(context: InferenceContext, module: ModuleDefinition): InstanceType {
  const definitionNamed = (name: string): Definition | undefined => {
    const entry = module.members.get(name);
    return entry?.isPublic && !entry.isHidden ? entry.definition : undefined;
  };
  const names = (): string[] => [...module.members.keys()].filter(definitionNamed);
  const types = new LazyMap(names, (name) => {
    const definition = definitionNamed(name);
    return definition && typeOfMember(context, definition);
  });
  return changed(context.library.instanceNamed("types.ModuleType"), {
    extraAttributes: { types, moduleName: module.fullName },
  });
}

function typeOfMember(context: InferenceContext, definition: Definition): Type {
  const holder = definition.kind === "decorated" ? definition.variable : definition;
  if (holder.kind === "module") return context.library.instanceNamed("types.ModuleType");
  if (holder.kind !== "variable" && holder.kind !== "overloaded") return typeOfDefinition(context, holder, holder.span);
  const type = definedTypeOf(holder);
  return type && type.kind !== "partial" ? type : ANY_SPECIAL;
}

/** Looks a name up only when asked, since resolving every name of a stub would cost more than most checks. */
class LazyMap extends Map<string, Type> {
  readonly #names: () => string[];
  readonly #find: (name: string) => Type | undefined;

  constructor(names: () => string[], find: (name: string) => Type | undefined) {
    super();
    this.#names = names;
    this.#find = find;
  }

  override get(name: string): Type | undefined {
    return this.#find(name);
  }

  override has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  override keys(): MapIterator<string> {
    return new Map(this.#names().map((name) => [name, name])).keys();
  }

  override [Symbol.iterator](): MapIterator<[string, Type]> {
    return new Map(this.#names().map((name) => [name, this.#find(name) ?? ANY_SPECIAL])).entries();
  }
}
