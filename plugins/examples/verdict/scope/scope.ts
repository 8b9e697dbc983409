/**
 * Lets a block see the names of earlier ones. Each block is a module of its own, and imports what it uses from the
 * module that bound it last. So it may bind any name anew, an early `raise` hides nothing below, and any engine will do.
 */
import { tokenize } from "../../../../checker/syntax/tokenizer.ts";
import type { Edit } from "./edits.ts";
import type { Names } from "./names.ts";

export interface Module {
  readonly name: string;
  /** Absent for one that the checker finds by itself. */
  readonly text?: string;
  /** Those that it imports, directly or not, earliest first. */
  readonly needs: readonly Module[];
  readonly names: Names;
}

/** Earliest first. */
export type Scope = readonly Module[];

/** What a block needs around it to see a scope. */
export interface Borrowing {
  readonly header: readonly string[];
  /** Imports of `*` come last, so that the block's own definitions win. */
  readonly footer: readonly string[];
  readonly edits: readonly Edit[];
  readonly needs: readonly Module[];
}

const EARLIER = "_earlier_";
const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/gu;

/** As long as `__main__`, since mypy shortens some messages by length. */
export function moduleName(index: number): string {
  return `__0${index.toString(36).padStart(3, "0")}__`;
}

/** A message as it would read if all the blocks were one module. */
export function withoutScaffolding(message: string): string {
  return message.replace(/\b__0[\da-z]{3}__\b/g, "__main__").replaceAll(EARLIER, "");
}

/** Strings and type comments may be annotations. */
function mentionedIn(code: string): Set<string> {
  const { tokens } = tokenize(code);
  return new Set(
    tokens.flatMap(({ kind, text, typeComment }, index) => {
      const isOwn = kind === "name" && tokens[index - 1]?.text !== ".";
      const mayBeType = kind === "string" && /^["'][\w\s.,|[\]'"*]+$/.test(text) && !/\w\s+\w/.test(text);
      return `${isOwn || mayBeType ? text : ""} ${typeComment?.text ?? ""}`.match(WORD) ?? [];
    }),
  );
}

/** `import os` and `import os.path` add up, where any other binding replaces the last. */
function isPlainImport(statements: readonly string[] | undefined): statements is string[] {
  return statements?.every((text) => /^import \S+$/.test(text)) ?? false;
}

function plainImportsOf(name: string, scope: Scope): string[] {
  const bindings = scope.filter(({ names }) => names.bound.has(name)).map(({ names }) => names.bound.get(name));
  return bindings.slice(bindings.findLastIndex((each) => !isPlainImport(each)) + 1).flatMap((each) => each ?? []);
}

export function borrow(code: string, own: Names, scope: Scope): Borrowing {
  const sweeping = scope.flatMap(({ names }) => names.sweeping).filter((text) => !own.sweeping.includes(text));
  const header = sweeping.filter((text) => !text.endsWith("*"));
  const edits: Edit[] = [];
  const needs: Module[] = [];
  for (const name of scope.length > 0 ? mentionedIn(code) : []) {
    const module = scope.findLast(({ names }) => names.bound.has(name));
    if (!module) continue;
    const imports = module.names.bound.get(name);
    const early = own.earlyReads.filter((read) => read.name === name);
    if (isPlainImport(imports) && (!own.bound.has(name) || isPlainImport(own.bound.get(name))))
      header.push(
        ...plainImportsOf(name, scope).filter((text) => early.length > 0 || !own.bound.get(name)?.includes(text)),
      );
    else if (imports && !own.bound.has(name)) header.push(...imports);
    else if (!own.bound.has(name) || early.length > 0) {
      header.push(`from ${module.name} import ${name}${early.length > 0 ? ` as ${EARLIER}${name}` : ""}`);
      edits.push(...early.map(({ line, column }) => ({ line, column, removed: 0, inserted: EARLIER })));
      needs.push(...module.needs, module);
    }
  }
  const footer = sweeping.filter((text) => text.endsWith("*")).reverse();
  return { header: [...new Set(header)], footer: [...new Set(footer)], edits, needs: [...new Set(needs)] };
}
