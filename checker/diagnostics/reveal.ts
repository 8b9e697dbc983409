/** Writes a type as `reveal_type` shows it: in full, with dotted names. */
import { unalias, unionItems } from "../types/aliases.ts";
import type {
  AliasType,
  CallableType,
  InstanceType,
  Parameter,
  ParameterShape,
  ParamSpecType,
  Type,
  TypedDictType,
  TypeVariable,
} from "../types/model.ts";
import { typedDictTypeOf, typeParametersOf } from "../types/queries.ts";
import { paramSpecOf } from "../types/signatures.ts";
import type { AliasDefinition, ClassDefinition } from "../types/symbols.ts";
import { variadicParameterIndex } from "../types/variadic.ts";
import { literalText, stringRepr } from "./literal-text.ts";

/** The aliases being written out; meeting one again prints `...`. */
type Open = readonly AliasDefinition[];

export function revealType(type: Type): string {
  return write(type, []);
}

export function isAnonymousTypedDict({ fallback }: TypedDictType): boolean {
  return fallback.class.name === "_TypedDict" && !typedDictTypeOf(fallback.class);
}

function className({ name, fullName }: ClassDefinition): string {
  // mypy keeps this class in `typing`, and typeshed has moved it.
  if (name === "AwaitableGenerator" && fullName.startsWith("_typeshed.")) return `typing.${name}`;
  return fullName.startsWith("builtins.") ? fullName.slice("builtins.".length) : fullName;
}

function list(types: readonly Type[], open: Open): string {
  return types.map((type) => write(type, open)).join(", ");
}

function write(type: Type, open: Open): string {
  switch (type.kind) {
    case "any":
      return "Any";
    case "none":
      return "None";
    case "never":
      return "Never";
    case "erased":
      return "<Erased>";
    case "deleted":
      return type.name ? `<Deleted '${type.name}'>` : "<Deleted>";
    case "partial":
      return type.class
        ? `<partial ${type.class.name}[${typeParametersOf(type.class)
            .map(() => "?")
            .join(", ")}]>`
        : "<partial None>";
    case "unresolved":
      return `${type.name}?${type.args.length > 0 ? `[${list(type.args, open)}]` : ""}`;
    case "instance":
      return writeInstance(type, open);
    case "literal":
      return `Literal[${literalText(type, type.fallback.class.fullName)}]`;
    case "tuple": {
      const fallback =
        type.fallback.class.fullName === "builtins.tuple" ? "" : `, fallback=${write(type.fallback, open)}`;
      return `tuple[${list(type.items, open) || "()"}${fallback}]`;
    }
    case "typeddict":
      return writeTypedDict(type, open);
    case "callable":
      return writeCallable(type, open);
    case "overloaded":
      return `Overload(${list(type.items, open)})`;
    case "union":
      return type.items
        .map((item) => (unalias(item).kind === "callable" ? `(${write(item, open)})` : write(item, open)))
        .join(" | ");
    case "type":
      if (type.isTypeForm) return `TypeForm[${write(type.item, open)}]`;
      return type.item.kind === "alias" ? writeAliasedClasses(type.item, open) : `type[${write(type.item, open)}]`;
    case "typevar":
    case "typevartuple":
      return type.name;
    case "paramspec":
      return writeParamSpec(type, open);
    case "unpack":
      return `*${write(type.type, open)}`;
    case "parameters":
      return type.isEllipsis ? "..." : `[${writeParameters(type.parameters, open, { isList: true }).join(", ")}]`;
    case "alias":
      return open.includes(type.alias) ? "..." : write(unalias(type), [...open, type.alias]);
  }
}

/** `type[...]` opens an alias even while that is being written out, and is shared out over a union. */
function writeAliasedClasses(alias: AliasType, open: Open): string {
  return unionItems(alias)
    .map((item) => `type[${write(unalias(item), [...open, alias.alias])}]`)
    .join(" | ");
}

function writeInstance(type: InstanceType, open: Open): string {
  if (type.knownValue && type.args.length === 0) return `${write(type.knownValue, open)}?`;
  const name = className(type.class);
  if (type.class.fullName === "builtins.tuple") return `${name}[${list(type.args, open)}, ...]`;
  if (type.args.length > 0) return `${name}[${list(type.args, open)}]`;
  const typeParameters = typeParametersOf(type.class);
  return typeParameters.length === 1 && variadicParameterIndex(typeParameters) === 0 ? `${name}[()]` : name;
}

function writeTypedDict(type: TypedDictType, open: Open): string {
  const items = [...type.items].map(
    ([key, item]) =>
      `${stringRepr(key)}${item.required ? "" : "?"}${item.readOnly ? "=" : ""}: ${write(item.type, open)}`,
  );
  const name = isAnonymousTypedDict(type) ? "" : `${type.fallback.class.fullName}, `;
  return `TypedDict(${name}{${items.join(", ")}}${type.isClosed ? ", closed=True" : ""})`;
}

function writeParamSpec({ name, component, prefix }: ParamSpecType, open: Open): string {
  if (component !== "whole") return `${name}.${component}`;
  return prefix.length === 0
    ? name
    : `[${list(
        prefix.map((parameter) => parameter.type),
        open,
      )}, **${name}]`;
}

function writeParameters(
  parameters: readonly Parameter[],
  open: Open,
  { unpacksKeywords = false, isList = false },
): string[] {
  let hasStar = false;
  return parameters.flatMap(({ kind, name: own, type, optional }) => {
    const name = own ?? (type.kind === "unpack" ? "args" : undefined);
    const star = kind === "keyword-only" && !hasStar ? ["*"] : [];
    hasStar ||= kind === "keyword-only" || (kind === "variadic" && !isList);
    const stars = kind === "variadic" ? "*" : kind === "keyword-variadic" ? "**" : "";
    const unpack = kind === "keyword-variadic" && unpacksKeywords ? "**" : "";
    return [...star, `${stars}${name ? `${name}: ` : ""}${unpack}${write(type, open)}${optional ? " =" : ""}`];
  });
}

function writeVariable(variable: TypeVariable, open: Open): string {
  const fallback = variable.default ? ` = ${write(variable.default, open)}` : "";
  if (variable.kind !== "typevar") return variable.name + fallback;
  if (variable.values.length > 0) return `${variable.name} in (${list(variable.values, open)})`;
  const bound = write(variable.bound, open);
  return `${variable.name}${bound === "object" ? "" : ` <: ${bound}`}${fallback}`;
}

function writeVariables({ typeVariables }: ParameterShape, open: Open): string {
  return typeVariables.length === 0 ? "" : `[${typeVariables.map((each) => writeVariable(each, open)).join(", ")}] `;
}

function writeCallable(type: CallableType, open: Open): string {
  const paramSpec = paramSpecOf(type);
  const parameters = writeParameters(paramSpec?.prefix ?? type.parameters, open, type);
  if (paramSpec) parameters.push(`*${paramSpec.name}.args`, `**${paramSpec.name}.kwargs`);
  return `def ${writeVariables(type, open)}(${parameters.join(", ")})${writeResult(type, open)}`;
}

function writeResult({ returnType, typeGuard, typeIs }: CallableType, open: Open): string {
  if (typeGuard) return ` -> TypeGuard[${write(typeGuard, open)}]`;
  if (typeIs) return ` -> TypeIs[${write(typeIs, open)}]`;
  return returnType.kind === "none" ? "" : ` -> ${write(returnType, open)}`;
}
