/** What comparing two types needs from the rest of the checker. */
import type { Budget } from "../diagnostics/limits.ts";
import type { Options } from "../diagnostics/options.ts";
import type { InstanceType, ProperType, Type } from "../types/model.ts";
import type { ClassDefinition, Library } from "../types/symbols.ts";
import type { RelationMemory } from "./memory.ts";

/** Where a member is sought: on an instance of a class, or on the class itself used as a value. */
export type Side = "instance" | "class object";

export interface MemberQuery {
  /** What `self` is bound to. It may be more precise than the instance: a tuple, a literal, a class object. */
  readonly self: Type;
  /** The type that may be assigned, which a setter or `__set__` can make differ from the one read. */
  readonly isWrite?: boolean;
  /** The instance, unless given. */
  readonly side?: Side;
  /** An implicit lookup, as of `__call__`, which skips `__getattr__`. */
  readonly isOperator?: boolean;
}

/** Attribute access, which a protocol check needs but which belongs to a later stage. It reports nothing. */
export interface MemberTypes {
  /** The type of an attribute with methods bound and descriptors applied, or nothing if there is none. */
  memberType(instance: InstanceType, name: string, query: MemberQuery): Type | undefined;
  /** The type of a class used as a value: its constructor, or `Any` if that is invalid. */
  constructorType(definition: ClassDefinition): ProperType;
}

export interface RelationContext {
  readonly library: Library;
  readonly options: Options;
  readonly members: MemberTypes;
  /** One for each check, shared by its modules. */
  readonly memory: RelationMemory;
  /** One for each module. */
  readonly budget: Budget;
}
