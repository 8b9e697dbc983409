/** The positions in which a type is written, and what may stand in each beyond an ordinary type. */
import type { TypeVariable } from "../../types/model.ts";

export interface Slot {
  /** `ClassVar` is not nested here, though it may still be out of place. */
  readonly isOutermost: boolean;
  /** A generic class without arguments is another name for it, and lacks nothing. */
  readonly takesBareClass: boolean;
  /** `A, B` without `tuple[...]` around it. */
  readonly takesBareTuple: boolean;
  readonly unpacks: "none" | "fixed length" | "any";
  /** `"all"` adds `Concatenate[...]`, `[A, B]` and `...`. */
  readonly parameters: "none" | "ParamSpec" | "all";
}

function slot(differences: Partial<Slot>): Slot {
  return {
    isOutermost: false,
    takesBareClass: false,
    takesBareTuple: false,
    unpacks: "none",
    parameters: "none",
    ...differences,
  };
}

export const PLAIN_SLOT = slot({});
/** The whole of a field's annotation, or of a type that is written as a value. */
export const OUTERMOST_SLOT = slot({ isOutermost: true });
export const ALIAS_TARGET_SLOT = slot({ isOutermost: true, takesBareClass: true });
export const LITERAL_VALUE_SLOT = slot({ takesBareClass: true });
/** An item of a tuple, or the annotation of `*args`. */
export const VARIADIC_SLOT = slot({ unpacks: "any" });
export const PARAMETERS_SLOT = slot({ parameters: "all" });
/** The type comment of an assignment to several targets, and an item of it. */
export const TARGETS_SLOT = slot({ takesBareTuple: true });
export const TARGET_ITEM_SLOT = slot({ takesBareTuple: true, unpacks: "any" });

const FIXED_ARGUMENT_SLOT = slot({ unpacks: "fixed length" });

/** An argument of a class or alias. A ParamSpec is wrong there only if it is held against a plain type variable. */
export function argumentSlot(parameters: readonly TypeVariable[], bounds: "checked" | "skipped"): Slot {
  if (bounds === "checked" && parameters.every(({ kind }) => kind === "typevar")) return FIXED_ARGUMENT_SLOT;
  const has = (wanted: TypeVariable["kind"]): boolean => parameters.some(({ kind }) => kind === wanted);
  return slot({
    unpacks: has("typevartuple") ? "any" : "fixed length",
    parameters: has("paramspec") ? "all" : bounds === "skipped" ? "ParamSpec" : "none",
  });
}
