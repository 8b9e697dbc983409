/** The senses in which one type can be "below" another. A rule names the one that it means, and none is made up on the spot. */

export interface Relation {
  /** Its place in the cache of verdicts. */
  readonly index: number;
  /** Under `gradual`, `Any` fits everything and takes everything. Under `static` it is a type like any other. */
  readonly typing: "gradual" | "static";
  /** Whether an `int` counts as a `float`. */
  readonly numbers: "promoted" | "exact";
  /** How the arguments of a generic class are compared. `erased` takes those on the left for `Any`. */
  readonly typeArguments: "by variance" | "as read" | "erased";
  /** How callers are taken to pass a parameter that has both a position and a name. */
  readonly callers: "any way" | "by position";
}

let count = 0;

function relation(differences: Partial<Relation>): Relation {
  const usual = { typing: "gradual", numbers: "promoted", typeArguments: "by variance", callers: "any way" } as const;
  return { index: count++, ...usual, ...differences };
}

/** A value of one may be given where the other is expected. */
export const ASSIGNABLE = relation({});
/** A method may stand for another, in a subclass or for a protocol, though it renames a parameter. */
export const OVERRIDES = relation({ callers: "by position" });
/** Assignable, if it is only read from: a `list[bool]` is then a `list[int]`. */
export const READABLE_AS = relation({ typeArguments: "as read", callers: "by position" });
/** For some choice of what `Any` stands for, its values are among the other's at run time. */
export const MAY_BE_AMONG = relation({ numbers: "exact" });
/** Likewise, where nothing is known of a container but what is in it. */
export const CONTENTS_MAY_BE_AMONG = relation({ numbers: "exact", typeArguments: "as read" });
/** Assignable whatever `Any` stands for. */
export const SUBTYPE = relation({ typing: "static" });
/** Its values are certainly among the other's, so a union needs only the other. */
export const SUBSET = relation({ typing: "static", numbers: "exact" });
/** `isinstance` holds of each of its values, for a class that is given without type arguments. */
export const PASSES_CLASS_TEST = relation({ typing: "static", numbers: "exact", typeArguments: "erased" });
