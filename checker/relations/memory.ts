/** What the relations remember during one check. It goes with the check, and so may refer to the check's own classes. */
import type { FunctionType, Type, TypeVariableId, Variance } from "../types/model.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import type { RelationContext } from "./context.ts";
import type { Conjecture } from "./subtyping/induction.ts";
import type { Relation } from "./relation.ts";

export type PairStack = [left: Type, right: Type][];

export interface ProtocolVerdict {
  readonly left: Type;
  readonly right: Type;
  readonly question: number;
  readonly holds: boolean;
}

export interface RelationMemory {
  readonly subtyping: PairStack;
  readonly properSubtyping: PairStack;
  readonly inferring: PairStack;
  readonly joining: PairStack;
  readonly meeting: PairStack;
  readonly overlapping: PairStack;
  /** How often an answer was taken on trust. A verdict that is reached while this grows may prove wrong. */
  guesses: number;
  /** Whether one instance is below another: by the serial of the first, then by that of the second with the question. */
  readonly verdicts: Map<number, Map<number, boolean>>;
  /** By the class that was put to a protocol. These are also found for types that are equal without being one object. */
  readonly protocolVerdicts: Map<ClassDefinition, ProtocolVerdict[]>;
  /** Those of the outermost comparison with a protocol. See `induction.ts`. */
  readonly conjectures: Conjecture[];
  readonly protocolMembers: Map<ClassDefinition, readonly string[]>;
  readonly constructors: Map<ClassDefinition, FunctionType>;
  /** By the serial of a method's signature, then by that of the receiver seen as an instance of the method's class. */
  readonly boundMethods: Map<number, Map<number, Type>>;
  /** The inferred variance of each type parameter; while it is being worked out, `pending`. */
  readonly variances: Map<ClassDefinition, (Variance | "pending")[]>;
  /** The copy of its variable that a generic function lends to the calls that it is passed to: the same each time. */
  readonly lent: Map<TypeVariableId, TypeVariableId>;
  /** What becomes of several types that flow into one variable. See `inferringFor`. */
  lowerBounds: "joined" | "united";
}

export function createRelationMemory(): RelationMemory {
  return {
    subtyping: [],
    properSubtyping: [],
    inferring: [],
    joining: [],
    meeting: [],
    overlapping: [],
    guesses: 0,
    verdicts: new Map(),
    protocolVerdicts: new Map(),
    conjectures: [],
    protocolMembers: new Map(),
    constructors: new Map(),
    boundMethods: new Map(),
    variances: new Map(),
    lent: new Map(),
    lowerBounds: "joined",
  };
}

/** The row of a cache that is keyed by two numbers. */
export function rowOf<T>(cache: Map<number, Map<number, T>>, key: number): Map<number, T> {
  let row = cache.get(key);
  if (!row) cache.set(key, (row = new Map<number, T>()));
  return row;
}

/** How many values `questionOf` has. */
export const QUESTIONS = 64;

/** A number for the relation together with the options that bear on it, which may differ from module to module. */
export function questionOf({ options }: RelationContext, relation: Relation): number {
  return relation.index * 8 + +options.strictOptional * 4 + +options.strictBytes * 2 + +options.extraChecks;
}
