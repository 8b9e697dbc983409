/** Reads the annotation of a variable, which alone may be wrapped in `Final`, `ClassVar` or `InitVar`. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";
import { type Reading, reject, peekName } from "./reading.ts";
import { PARAMETERS_SLOT, PLAIN_SLOT, type Slot } from "./slots.ts";
import { specialName } from "./special-names.ts";
import { annotationSyntax, type TypeSyntax, unquoted } from "./type-syntax.ts";

export type Qualifier = "Final" | "ClassVar" | "InitVar";

export interface VariableAnnotation {
  /** Absent for a bare `Final` or `ClassVar`. */
  readonly type: Type | undefined;
  /** Outermost first. */
  readonly qualifiers: ReadonlySet<Qualifier>;
}

/** From this version on, `ClassVar[Final[T]]` is allowed, for the sake of dataclasses. */
const FINAL_CLASS_VARIABLE_VERSION = 13;

export function readVariableAnnotation(
  context: SemanticContext,
  annotation: Expression,
  slot: Slot = PLAIN_SLOT,
): VariableAnnotation {
  const qualifiers = new Set<Qualifier>();
  const type = readQualified({ context }, unquoted(annotationSyntax(annotation)), qualifiers, slot);
  return { type, qualifiers };
}

function readQualified(reading: Reading, syntax: TypeSyntax, qualifiers: Set<Qualifier>, slot: Slot): Type | undefined {
  const definition = syntax.kind === "name" ? peekName(reading, syntax) : undefined;
  if (definition?.fullName === "dataclasses.InitVar") qualifiers.add("InitVar");
  const name = specialName(definition);
  const isQualifier = (name === "Final" || name === "ClassVar") && mayNest(reading, name, qualifiers);
  // mypy lets a ParamSpec or a `Concatenate` be the whole type of a variable.
  const mayBeParameters = qualifiers.size === 0 && (name === "Concatenate" || definition?.kind === "type-variable");
  if (syntax.kind !== "name" || !isQualifier)
    return readType(reading, syntax, mayBeParameters ? PARAMETERS_SLOT : slot);
  // mypy allows `ClassVar[Final[T]]`, but reads no type from it.
  if (name === "Final" && qualifiers.has("ClassVar")) return ANY_ERROR;
  qualifiers.add(name);
  if (syntax.args.length === 0) return undefined;
  if (syntax.args.length > 1) {
    const isFinal = name === "Final";
    reject(
      reading,
      isFinal ? messages.FINAL_TAKES_ONE_ARGUMENT : messages.CLASS_VARIABLE_TAKES_ONE_ARGUMENT,
      syntax.at,
    );
    if (!isFinal) return ANY_ERROR;
  }
  return readQualified(reading, unquoted(syntax.args[0]), qualifiers, PLAIN_SLOT);
}

function mayNest({ context }: Reading, name: Qualifier, outer: ReadonlySet<Qualifier>): boolean {
  if (outer.has(name)) return false;
  return name === "ClassVar" || outer.size === 0 || context.options.pythonVersion[1] >= FINAL_CLASS_VARIABLE_VERSION;
}
