/** Writes a signature as a `def` line, for notes and for callables that `Callable[...]` cannot spell. */
import { isObject } from "../types/classes.ts";
import type { CallableType, FunctionType, Parameter, TypeVariable } from "../types/model.ts";
import { definedTypeOf } from "../types/queries.ts";
import { isClassConstructor, signaturesOf } from "../types/signatures.ts";
import type { FunctionDefinition } from "../types/symbols.ts";
import { formatBare, writeReturnType } from "./format.ts";

export interface SignatureStyle {
  /** Leaves out the `self` that a bound method is otherwise shown with. */
  readonly skipSelf?: boolean;
  /** Shows `@classmethod` and `@staticmethod`. */
  readonly decorators?: boolean;
}

export function formatSignature(type: CallableType, { skipSelf }: SignatureStyle = {}): string {
  const parameters = writeParameters(type);
  const self = skipSelf ? undefined : boundParameterName(type);
  if (self) parameters.unshift(self);
  const written = type.typeVariables.filter(({ id }) => id.owner !== "self" || !type.isBound);
  const variables = written.length > 0 ? `[${written.map(writeVariable).join(", ")}] ` : "";
  const name = (isClassConstructor(type) ? undefined : type.definition?.name) ?? type.name?.split(" ")[0] ?? "";
  const result = writeReturnType(type, formatBare);
  return `def ${variables}${name}(${parameters.join(", ")}) -> ${result}`;
}

/** Neither a class nor a lambda is shown as the `def` that it comes from. */
function definitionShown(type: CallableType): FunctionDefinition | undefined {
  return isClassConstructor(type) || type.definition?.node?.kind === "lambda" ? undefined : type.definition;
}

/** The name of the first parameter of the `def`, if binding has taken it from the signature. */
function boundParameterName(type: CallableType): string | undefined {
  const definition = definitionShown(type);
  if (!definition) return undefined;
  const declared = definedTypeOf(definition).parameters;
  // mypy only counts parameters, and so is misled once `**kwargs: Unpack[...]` has been spelled out.
  const isBound = (type.isBound && !definedTypeOf(definition).unpacksKeywords) || isCachedOverload(definition);
  if (declared.length === 0 || (!isBound && declared.length <= type.parameters.length)) return undefined;
  return declared[0].name ?? definition.node?.parameters[0]?.name;
}

/** mypy shows an extra `self` for the overloads of a method that it has read from its cache, even if unbound. */
function isCachedOverload({ isStandardLibrary, isOverload, owner, isStaticMethod }: FunctionDefinition): boolean {
  return isStandardLibrary && isOverload && owner !== undefined && !isStaticMethod;
}

function writeParameters({ parameters, unpacksKeywords }: CallableType): string[] {
  const texts: string[] = [];
  let hasStar = false;
  let hasSlash = false;
  parameters.forEach((parameter, index) => {
    const { kind, type, optional } = parameter;
    const name = parameter.name ?? (type.kind === "unpack" ? "args" : undefined);
    if (kind === "keyword-only" && !hasStar) texts.push("*");
    hasStar ||= kind === "keyword-only" || kind === "variadic";
    const stars = kind === "variadic" ? "*" : kind === "keyword-variadic" ? "**" : "";
    const unpack = kind === "keyword-variadic" && unpacksKeywords ? "**" : "";
    texts.push(`${stars}${name ? `${name}: ` : ""}${unpack}${formatBare(type)}${optional ? " = ..." : ""}`);
    if (!hasSlash && isPositionalOnly(parameter) && !isPositionalOnly(parameters[index + 1])) {
      texts.push("/");
      hasSlash = true;
    }
  });
  return texts;
}

function isPositionalOnly(parameter: Parameter | undefined): boolean {
  return parameter?.kind === "positional" && parameter.name === undefined;
}

function writeVariable(variable: TypeVariable): string {
  if (variable.kind !== "typevar") return variable.name;
  if (!isObject(variable.bound)) return `${variable.name}: ${formatBare(variable.bound)}`;
  if (variable.values.length === 0) return variable.name;
  return `${variable.name}: (${variable.values.map((value) => formatBare(value)).join(", ")})`;
}

function decoratorOf(definition: FunctionDefinition | undefined): string[] {
  if (definition?.isClassMethod) return ["@classmethod"];
  return definition?.isStaticMethod ? ["@staticmethod"] : [];
}

/** The notes that show a function, each overload under its `@overload`, indented by so many spaces. */
export function signatureLines(type: FunctionType, indent: number, style: SignatureStyle = {}): string[] {
  const lines = signaturesOf(type).flatMap((signature) => [
    ...(type.kind === "overloaded" ? ["@overload"] : []),
    ...(style.decorators ? decoratorOf(signature.definition) : []),
    formatSignature(signature, style),
  ]);
  return lines.map((line) => " ".repeat(indent) + line);
}
