/** The names of one scope. It holds their declarations, and resolves a name when it is first asked for. */
import { entryOf } from "../../types/define.ts";
import type { Step, SymbolEntry, SymbolTable } from "../../types/symbols.ts";
import { type Declaration, type Resolution, resolveDeclaration } from "../resolution.ts";
import { compareStarts } from "./positions.ts";

interface Slot {
  /** In the order of the source. */
  readonly declarations: Declaration[];
  entry: SymbolEntry | undefined;
  /** The declaration that gave the entry; absent if the entry was set from outside. */
  definer: Declaration | undefined;
}

/** `from source import *` */
export interface StarImport {
  readonly source: () => NameTable | undefined;
  readonly declarationOf: (name: string) => Declaration;
}

/** Statements that are only read when a name that they bind is wanted, as those of the standard library are. */
export interface UnreadNames {
  readonly names: Set<string>;
  readonly declare: (name: string) => void;
}

const NO_EXPORT_LIST = (): undefined => undefined;

export class NameTable implements SymbolTable {
  readonly starImports: StarImport[] = [];
  /** Fills the table when it is first used. */
  pending: Step = undefined;
  /** In a library, lets the methods of a class define their attributes: if one has this name, or with no name at all. */
  findAttributes: ((name?: string) => void) | undefined = undefined;
  unread: UnreadNames | undefined = undefined;
  /** The names in `__all__`, if the scope has one. */
  exportList: () => ReadonlySet<string> | undefined = NO_EXPORT_LIST;
  readonly #slots = new Map<string, Slot>();
  /** The names for which the star imports have been searched. */
  #searched: Set<string> | undefined = undefined;
  readonly #resolution: Resolution;

  constructor(resolution: Resolution) {
    this.#resolution = resolution;
  }

  declare(declaration: Declaration): void {
    const slot = this.#slots.get(declaration.name);
    if (slot) slot.declarations.push(declaration);
    else this.#slots.set(declaration.name, { declarations: [declaration], entry: undefined, definer: undefined });
  }

  get(name: string): SymbolEntry | undefined {
    const slot = this.#slotOf(name) ?? this.#attributeSlot(name);
    return slot && (slot.entry ?? this.#resolve(slot));
  }

  has(name: string): boolean {
    return (this.#slotOf(name) ?? this.#attributeSlot(name)) !== undefined;
  }

  /** As `has`, but no search is made for attributes, which the code of the scope cannot name. */
  binds(name: string): boolean {
    return this.#slotOf(name) !== undefined;
  }

  keys(): Iterable<string> {
    this.pending?.();
    this.findAttributes?.();
    return this.unread || this.starImports.length > 0 ? this.#allNames(new Set()) : this.#slots.keys();
  }

  set(name: string, entry: SymbolEntry): void {
    this.#slots.set(name, { declarations: this.#slotOf(name)?.declarations ?? [], entry, definer: undefined });
  }

  delete(name: string): void {
    this.pending?.();
    this.#slots.delete(name);
  }

  declarationsOf(name: string): readonly Declaration[] {
    return this.#slotOf(name)?.declarations ?? [];
  }

  /** As `declarationsOf`, but no other module is opened to search it for a star import. */
  ownDeclarations(name: string): readonly Declaration[] {
    return this.#slots.get(name)?.declarations ?? [];
  }

  /** Whether the name has a meaning that no statement of the scope gave it, as a parameter has. */
  isPreset(name: string): boolean {
    const slot = this.#slots.get(name);
    return slot?.entry !== undefined && !slot.definer;
  }

  /** The declaration that defines the name, which is resolved to find out. */
  definerOf(name: string): Declaration | undefined {
    this.get(name);
    return this.#slots.get(name)?.definer;
  }

  /** The names that statements other than star imports bind. */
  ownNames(): string[] {
    this.pending?.();
    return [...(this.unread?.names ?? []), ...this.#slots.keys()];
  }

  /** Whether `from ... import *` takes the name from here. Nothing is resolved to find out. */
  exports(name: string, visited = new Set<NameTable>()): boolean {
    if (visited.has(this)) return false;
    this.pending?.();
    visited.add(this);
    const listed = this.exportList();
    if (listed ? !listed.has(name) : name.startsWith("_")) return false;
    const slot = this.#ownSlot(name);
    if (slot && (listed || (slot.entry?.isPublic ?? !slot.declarations[0].isPrivate))) return true;
    return this.starImports.some((star) => star.source()?.exports(name, visited));
  }

  #allNames(visited: Set<NameTable>): Set<string> {
    visited.add(this);
    const names = new Set(this.ownNames());
    for (const star of this.starImports) {
      const source = star.source();
      if (!source || visited.has(source)) continue;
      for (const name of source.#allNames(visited)) if (source.exports(name)) names.add(name);
    }
    return names;
  }

  #ownSlot(name: string): Slot | undefined {
    return this.#readSlot(name) ?? this.#slots.get(name);
  }

  /** Nothing unless the name has been unread until now. */
  #readSlot(name: string): Slot | undefined {
    if (!this.unread?.names.delete(name)) return undefined;
    this.unread.declare(name);
    return this.#slots.get(name);
  }

  #slotOf(name: string): Slot | undefined {
    this.pending?.();
    const slot = this.#slots.get(name);
    if (this.starImports.length === 0) return slot ?? this.#readSlot(name);
    if (slot?.entry) return slot;
    if (!slot) this.#readSlot(name);
    this.#searchStarImports(name);
    return this.#slots.get(name);
  }

  #attributeSlot(name: string): Slot | undefined {
    if (!this.findAttributes) return undefined;
    this.findAttributes(name);
    return this.#slots.get(name);
  }

  #searchStarImports(name: string): void {
    if (this.#searched?.has(name)) return;
    for (const star of this.starImports) {
      if (!star.source()?.exports(name, new Set([this]))) continue;
      (this.#searched ??= new Set()).add(name);
      this.declare(star.declarationOf(name));
    }
    this.#slots.get(name)?.declarations.sort((left, right) => compareStarts(left.span, right.span));
  }

  #resolve(slot: Slot): SymbolEntry | undefined {
    for (let index = 0; index < slot.declarations.length; index++) {
      const declaration = slot.declarations[index];
      const definition = resolveDeclaration(this.#resolution, declaration);
      if (!definition) {
        // A cycle of imports may end at a later declaration, but that is not yet known to be the definition.
        if (declaration.state === "resolving")
          return declaration.kind === "import" ? this.#provisional(slot) : undefined;
        continue;
      }
      const isListed = this.exportList()?.has(declaration.name);
      const isPublic = isListed ?? !declaration.isPrivate;
      const entry = entryOf(definition, { isPublic, isHidden: declaration.isHidden && !isListed });
      if (declaration.state !== "resolved") return entry;
      slot.definer = declaration;
      slot.entry = entry;

      return entry;
    }
    return undefined;
  }

  #provisional(slot: Slot): SymbolEntry | undefined {
    const later = slot.declarations.find((each) => each.state !== "resolving" && each.kind !== "import");
    const definition = later && resolveDeclaration(this.#resolution, later);
    return definition && entryOf(definition);
  }
}
