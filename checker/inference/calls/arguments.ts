/** The arguments of a call, and which parameter each of them goes to. */
import type { ArgumentKind } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import type { Parameter, Type } from "../../types/model.ts";
import { isVariadicKind } from "../../types/signatures.ts";
import type { Operand } from "../typed-node.ts";

export interface Argument {
  readonly kind: ArgumentKind;
  readonly name?: string;
  readonly value: Operand;
}

/** For each parameter, the positions of the arguments that reach it. */
export type ArgumentMap = readonly (readonly number[])[];

export function positionalArgument(value: Operand): Argument {
  return { kind: "positional", value };
}

export function isStarred({ kind }: Argument): boolean {
  return kind === "star" || kind === "double-star";
}

/** `typeAt` is asked only about starred arguments, whose shape may be known. */
export function mapArguments(
  args: readonly Argument[],
  parameters: readonly Parameter[],
  typeAt: (index: number) => Type,
): ArgumentMap {
  const map = parameters.map((): number[] => []);
  const keywords = parameters.findIndex(({ kind }) => kind === "keyword-variadic");
  const unknownKeywords: number[] = [];
  let position = 0;

  const passByPosition = (index: number): void => {
    const kind = parameters[position]?.kind;
    if (kind === undefined || kind === "keyword-variadic") return;
    map[position].push(index);
    if (kind !== "variadic") position++;
  };
  const passByName = (index: number, name: string | undefined): void => {
    const named = parameters.findIndex((parameter) => parameter.name === name && parameter.kind !== "variadic");
    map[named < 0 ? keywords : named]?.push(index);
  };

  args.forEach(({ kind, name }, index) => {
    if (kind === "positional") return passByPosition(index);
    if (kind === "keyword") return passByName(index, name);
    const type = unalias(typeAt(index));
    if (kind === "double-star") {
      if (type.kind === "typeddict") for (const key of type.items.keys()) passByName(index, key);
      else unknownKeywords.push(index);
    } else if (type.kind === "tuple") {
      type.items.forEach(() => passByPosition(index));
    } else {
      while (parameters[position]?.kind === "positional") passByPosition(index);
      if (parameters[position]?.kind === "variadic") passByPosition(index);
    }
  });

  // A mapping with unknown keys may supply whatever no other argument certainly does.
  parameters.forEach(({ kind, name }, index) => {
    const isOpen =
      name !== undefined && !isVariadicKind(kind) && (map[index].length === 0 || args[map[index][0]].kind === "star");
    if (isOpen || kind === "keyword-variadic") map[index].push(...unknownKeywords);
  });
  return map;
}
