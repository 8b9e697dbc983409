/** Says what a name is, for a reader who points at it: in the words of a declaration, with the types of messages. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { changed } from "../types/factory.ts";
import type { CallableType, FunctionType, Type, TypeVariable } from "../types/model.ts";
import {
  basesOf,
  definedTypeOf,
  isBareClassAlias,
  isNamedTupleClass,
  isProtocolClass,
  targetOf,
  typedDictTypeOf,
  typeParametersOf,
} from "../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType, signaturesOf } from "../types/signatures.ts";
import type { AliasDefinition, ClassDefinition, Definition } from "../types/symbols.ts";
import { formatBare } from "./format.ts";
import { formatSignature } from "./signature.ts";

/** More would hide the example behind them. */
const MAX_OVERLOADS_SHOWN = 4;

export type NameKind = "value" | "function" | "type" | "module";

/** A description opens with a keyword, or else with the name and a colon. */
export function kindOf(description: string): NameKind {
  const word = description.slice(0, description.indexOf(" "));
  return word.endsWith(":") ? "value" : word === "def" ? "function" : word === "module" ? "module" : "type";
}

/** Most hovers repeat another: the next use of a variable, or `print` in the next example. */
const lastDescriptions = new WeakMap<Type, { readonly name: string; readonly text: string }>();

export function describeValue(name: string, type: Type): string {
  const known = lastDescriptions.get(type);
  if (known?.name === name) return known.text;
  const proper = unalias(type);
  const text = isFunctionType(proper) ? describeFunction(name, proper) : `${name}: ${formatBare(type)}`;
  lastDescriptions.set(type, { name, text });
  return text;
}

function describeFunction(name: string, type: FunctionType): string {
  const signatures = signaturesOf(type);
  const isClass = isClassConstructor(type);
  if (!isClass && !signatures[0].name) return `${name}: ${formatBare(type)}`;
  const lines = signatures.slice(0, MAX_OVERLOADS_SHOWN).map((signature) => {
    const rest = afterName(signature);
    if (!isClass) return `def ${name}${rest}`;
    const made = formatBare(constructedType(signature));
    return `class ${made}${rest.slice(rest.indexOf("("), rest.lastIndexOf(") -> ") + 1)}`;
  });
  const more = signatures.length - lines.length;
  return [...lines, ...(more > 0 ? [`# and ${more} more overload${more > 1 ? "s" : ""}`] : [])].join("\n");
}

/** `[T](item: T) -> T` */
function afterName(signature: CallableType): string {
  const bare = formatSignature(changed(signature, { typeVariables: [], definition: undefined, name: undefined }), {
    skipSelf: true,
  });
  return parameterList(signature.typeVariables) + bare.slice("def ".length);
}

function parameterList(variables: readonly TypeVariable[]): string {
  return variables.length === 0 ? "" : `[${variables.map(describeVariable).join(", ")}]`;
}

function describeVariable(variable: TypeVariable): string {
  if (variable.kind !== "typevar") return `${variable.kind === "paramspec" ? "**" : "*"}${variable.name}`;
  if (variable.values.length > 0)
    return `${variable.name}: (${variable.values.map((each) => formatBare(each)).join(", ")})`;
  return isObject(variable.bound) ? variable.name : `${variable.name}: ${formatBare(variable.bound)}`;
}

export function describeTypeVariable(variable: TypeVariable): string {
  return `type variable ${describeVariable(variable)}`;
}

function describeClass(definition: ClassDefinition): string {
  const { name } = definition;
  const typeParameters = typeParametersOf(definition);
  const bases = basesOf(definition);
  const isProtocol = isProtocolClass(definition);
  const typedDictType = typedDictTypeOf(definition);
  const isNamedTuple = isNamedTupleClass(definition);
  const written = bases.filter((base) => !isObject(base)).map((base) => formatBare(base));
  const all = typedDictType
    ? ["TypedDict"]
    : isNamedTuple
      ? ["NamedTuple"]
      : [...written, ...(isProtocol ? ["Protocol"] : [])];
  return `class ${name}${parameterList(typeParameters)}${all.length > 0 ? `(${all.join(", ")})` : ""}`;
}

function describeAlias(alias: AliasDefinition): string {
  const { name } = alias;
  const typeParameters = typeParametersOf(alias);
  const target = targetOf(alias);
  const isBareClass = isBareClassAlias(alias);
  const value = isBareClass && target.kind === "instance" ? target.class.name : formatBare(target);
  return `type ${name}${parameterList(typeParameters)} = ${value}`;
}

/** `Literal`, `Callable` and their kin, which the stubs declare as variables and classes of no interest. */
function isSpecialForm(definition: Definition): boolean {
  if (!/^typing(_extensions)?$/.test(definition.moduleName)) return false;
  if (definition.kind === "variable") return definition.name !== "TYPE_CHECKING";
  return definition.kind === "class" && ["Any", "NamedTuple", "Generic", "Protocol"].includes(definition.name);
}

/** Nothing for a variable whose type was never inferred, as in unreachable code. */
export function describeDefinition(name: string, definition: Definition): string | undefined {
  if (isSpecialForm(definition)) return `special form ${definition.fullName}`;
  switch (definition.kind) {
    case "module":
      return `module ${definition.fullName}`;
    case "class":
      return describeClass(definition);
    case "alias":
      return describeAlias(definition);
    case "type-variable":
      return describeTypeVariable(definedTypeOf(definition));
    case "decorated":
      return describeDefinition(name, definition.variable);
    case "overloaded":
    case "function":
    case "variable": {
      const type = definedTypeOf(definition);
      return type && type.kind !== "partial" && type.kind !== "deleted" ? describeValue(name, type) : undefined;
    }
  }
}
