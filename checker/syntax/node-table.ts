/** What is known about the nodes of one module, kept in arrays by their ids. */
import { UNNUMBERED } from "./nodes.ts";

/** In pages, so that a table of a few nodes in a long module stays small. */
const PAGE_BITS = 6;
const PAGE_SIZE = 1 << PAGE_BITS;
const EMPTY_PAGE: readonly undefined[] = Array.from({ length: PAGE_SIZE });

export class NodeTable<Key extends { readonly id: number }, Value> {
  #pages: ((Value | undefined)[] | undefined)[] = [];
  #unnumbered: Map<Key, Value | undefined> | undefined = undefined;

  get(node: Key): Value | undefined {
    const { id } = node;
    return id === UNNUMBERED ? this.#unnumbered?.get(node) : this.#pages[id >> PAGE_BITS]?.[id & (PAGE_SIZE - 1)];
  }

  has(node: Key): boolean {
    return this.get(node) !== undefined;
  }

  set(node: Key, value: Value | undefined): void {
    const { id } = node;
    if (id === UNNUMBERED) (this.#unnumbered ??= new Map()).set(node, value);
    else (this.#pages[id >> PAGE_BITS] ??= EMPTY_PAGE.slice())[id & (PAGE_SIZE - 1)] = value;
  }

  delete(node: Key): void {
    this.set(node, undefined);
  }

  clear(): void {
    this.#pages = [];
    this.#unnumbered = undefined;
  }
}
