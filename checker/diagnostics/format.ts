/** Writes a type as error messages show it: with short names, unless two would look alike. */
import { unalias, unionItems } from "../types/aliases.ts";
import type {
  CallableType,
  FunctionType,
  InstanceType,
  Parameter,
  Type,
  TypedDictType,
  TypeVariable,
  UnionType,
} from "../types/model.ts";
import { basesOf, isRecursiveAlias, targetOf, typeParametersOf } from "../types/queries.ts";
import { constructedType, firstSignature, isClassConstructor, paramSpecOf } from "../types/signatures.ts";
import type { AliasDefinition, ClassDefinition } from "../types/symbols.ts";
import { isTypeVariable, someType } from "../types/traverse.ts";
import { variadicParameterIndex } from "../types/variadic.ts";
import { literalText, stringRepr } from "./literal-text.ts";
import { isAnonymousTypedDict, revealType } from "./reveal.ts";
import { formatSignature } from "./signature.ts";

export interface Style {
  /** 1 names parameters, and 2 gives every class its full name. */
  readonly verbosity: number;
  /** The full names of classes, and the scoped names of variables, whose short names clash. */
  readonly clashing: ReadonlySet<string>;
  readonly namesModules?: boolean;
}

/** mypy lists a union in full up to this length, and otherwise half as many items. */
const MAX_UNION_ITEMS = 10;

const UNQUOTED = /^(Module|overloaded function|<deleted>)$|^Module |\?$|^<(tuple|union): \d+ items>$/;

export function quoteType(text: string): string {
  return UNQUOTED.test(text) ? text : `"${text}"`;
}

export function formatType(type: Type, style?: Partial<Style>): string {
  return quoteType(formatBare(type, style));
}

export function formatBare(type: Type, style?: Partial<Style>): string {
  return writeType(type, { verbosity: 0, clashing: clashingNames([type]), ...style });
}

/** As briefly as keeps them apart. */
export function formatDistinctBare(...types: Type[]): string[] {
  const brief = formatTogether(types, 0);
  return new Set(brief).size === brief.length ? brief : formatTogether(types, 1);
}

export function formatTogether(types: readonly Type[], verbosity: number): string[] {
  const clashing = clashingNames(types);
  return types.map((type) => writeType(type, { verbosity, clashing }));
}

export function formatDistinct(...types: Type[]): string[] {
  return formatDistinctBare(...types).map(quoteType);
}

/** `"f"`, or `"method" of "C"`. */
export function callableName(type: FunctionType): string | undefined {
  const { name: full, isImplicit, definition } = firstSignature(type);
  // A method without annotations goes by its own name alone.
  const name = isImplicit && !definition?.isDecorated ? full?.split(" of ")[0] : full;
  if (name === undefined || name.startsWith("<")) return name;
  return `"${name.replace(/ of _TypedDict$/, " of TypedDict")}"`.replace(" of ", '" of "');
}

/** `a`, `a and b`, `a, b and c`; a long list loses its middle. */
export function formatStringList(items: readonly string[]): string {
  const last = items[items.length - 1];
  if (items.length === 1) return last;
  if (items.length <= 5) return `${items.slice(0, -1).join(", ")} and ${last}`;
  return `${items.slice(0, 2).join(", ")}, ... and ${last} (${items.length - 3} methods suppressed)`;
}

function scopedName({ name, id }: TypeVariable): string {
  return id.scope ? `${name}@${id.scope.slice(id.scope.lastIndexOf(".") + 1)}` : name;
}

/** A class of the user's with one of these names would be taken for the one in `typing`. */
const TYPING_NAMES = new Set([
  "Any",
  "Callable",
  "Dict",
  "Iterable",
  "Iterator",
  "List",
  "Optional",
  "Set",
  "Tuple",
  "TypeVar",
  "Union",
  "cast",
]);

function clashingNames(types: readonly Type[]): ReadonlySet<string> {
  const firstOfName = new Map<string, string>();
  const clashing = new Set<string>();
  const add = (name: string, distinct: string): void => {
    const first = firstOfName.get(name);
    if (first === undefined) firstOfName.set(name, distinct);
    else if (first !== distinct) clashing.add(first).add(distinct);
  };
  const visit = (part: Type): boolean => {
    // A variable is never taken for a class.
    if (part.kind === "typevar") add(`variable ${part.name}`, scopedName(part));
    if (part.kind === "alias" && isRecursiveAlias(part.alias)) add(part.alias.name, part.alias.fullName);
    if (part.kind !== "instance" && part.kind !== "literal") return false;
    const { name, fullName } = (part.kind === "literal" ? part.fallback : part).class;
    add(name, fullName);
    if (TYPING_NAMES.has(name)) add(name, `typing.${name}`);
    return false;
  };
  for (const type of types) someType(type, visit);
  return clashing;
}

function writeList(types: readonly Type[], style: Style): string {
  return types.map((type) => writeType(type, style)).join(", ");
}

function writeType(type: Type, style: Style): string {
  if (isTypeVariable(type)) return writeVariable(type, style);
  switch (type.kind) {
    case "any":
    case "none":
    case "never":
    case "unresolved":
      return revealType(type);
    case "deleted":
      return "<deleted>";
    case "erased":
    case "partial":
      return "object";
    case "alias": {
      const { alias, args } = type;
      if (!isRecursiveAlias(alias) || isClassBody(targetOf(alias))) return writeType(unalias(type), style);
      return writeClassName(alias, style) + (args.length > 0 ? `[${writeList(args, style)}]` : "");
    }
    case "instance":
      return writeInstance(type, style);
    case "literal":
      return `Literal[${literalText(type, writeClassName(type.fallback.class, style))}]`;
    case "tuple":
      if (type.fallback.class.fullName !== "builtins.tuple") return writeType(type.fallback, style);
      return `tuple[${writeList(type.items, style) || "()"}]`;
    case "typeddict":
      return writeTypedDict(type, style);
    case "union":
      return writeUnion(type, style);
    case "type":
      return `${type.isTypeForm ? "TypeForm" : "type"}[${writeType(type.item, style)}]`;
    case "unpack":
      return `*${writeType(type.type, style)}`;
    case "parameters":
      return `[${writeParameters(type.parameters, style)}]`;
    case "callable":
    case "overloaded":
      if (isClassConstructor(type)) return `type[${writeType(constructedType(type), style)}]`;
      return type.kind === "overloaded" ? "overloaded function" : writeCallable(type, style);
  }
}

/** A recursive named tuple or TypedDict refers to itself through an alias, but is named as its class. */
function isClassBody(target: Type): boolean {
  if (target.kind === "typeddict") return !isAnonymousTypedDict(target);
  return target.kind === "tuple" && target.fallback.class.fullName !== "builtins.tuple";
}

function writeVariable(variable: TypeVariable, style: Style): string {
  if (variable.kind !== "paramspec")
    return style.verbosity >= 2 || style.clashing.has(scopedName(variable)) ? scopedName(variable) : variable.name;
  const name = variable.component === "whole" ? variable.name : `${variable.name}.${variable.component}`;
  return variable.prefix.length === 0 ? name : `[${writeParameters(variable.prefix, style)}, **${name}]`;
}

function writeClassName({ name, fullName }: ClassDefinition | AliasDefinition, style: Style): string {
  return style.verbosity >= 2 || style.clashing.has(fullName) ? fullName : name;
}

function writeInstance(type: InstanceType, style: Style): string {
  const { fullName, name: shortName } = type.class;
  const typeParameters = typeParametersOf(type.class);
  if (type.class.isCallableSubtype) return writeType(basesOf(type.class)[0], style);
  if (fullName === "types.ModuleType") {
    const moduleName = type.extraAttributes?.moduleName;
    return style.namesModules && moduleName ? `Module "${moduleName}"` : "Module";
  }
  if (shortName === "_SpecialForm" && fullName.startsWith("typing")) return "<typing special form>";
  const name = writeClassName(type.class, style);
  if (fullName === "builtins.tuple") return `tuple[${writeList(type.args, style)}, ...]`;
  if (type.args.length > 0) return `${name}[${writeList(type.args, style)}]`;
  return typeParameters.length === 1 && variadicParameterIndex(typeParameters) === 0 ? `${name}[()]` : name;
}

function writeTypedDict(type: TypedDictType, style: Style): string {
  if (!isAnonymousTypedDict(type)) return writeType(type.fallback, style);
  const items = [...type.items].map(
    ([key, item]) =>
      `${stringRepr(key)}${item.required ? "" : "?"}${item.readOnly ? "=" : ""}: ${writeType(item.type, style)}`,
  );
  return `TypedDict({${items.join(", ")}})`;
}

/** Literals come first, in one `Literal[...]`, and `None` comes last. */
function writeUnion(type: UnionType, style: Style): string {
  const items = type.written ?? type.items.flatMap((item) => (item.kind === "alias" ? item : unionItems(item)));
  const literals = items.filter((item) => item.kind === "literal");
  const isGathered = literals.length > 1;
  const others = items.filter((item) => item.kind !== "none" && !(isGathered && item.kind === "literal"));
  // Only instances are shown once however often they stand there.
  const seen = new Set<string>();
  let texts = others.flatMap((item) => {
    const text = writeType(item, style);
    return item.kind !== "instance" || (!seen.has(text) && seen.add(text)) ? text : [];
  });
  if (texts.length > MAX_UNION_ITEMS && style.verbosity === 0) {
    const shown = MAX_UNION_ITEMS / 2;
    texts = [...texts.slice(0, shown), `<${texts.length - shown} more items>`];
  }
  if (isGathered)
    texts.unshift(
      `Literal[${literals.map((each) => literalText(each, writeClassName(each.fallback.class, style))).join(", ")}]`,
    );
  if (items.some((item) => item.kind === "none")) texts.push("None");
  return texts.join(" | ");
}

function isPlain({ kind, optional, name }: Parameter, style: Style): boolean {
  return kind === "positional" && (style.verbosity === 0 || (name === undefined && !optional));
}

const CONSTRUCTORS = {
  positional: ["Arg", "DefaultArg"],
  "keyword-only": ["NamedArg", "DefaultNamedArg"],
  variadic: ["VarArg"],
  "keyword-variadic": ["KwArg"],
};

function writeParameters(parameters: readonly Parameter[], style: Style): string {
  const texts = parameters.map((parameter) => {
    const { kind, name, type, optional } = parameter;
    const text = writeType(type, style);
    if (isPlain(parameter, style)) return text;
    const label =
      name === undefined || kind === "variadic" || kind === "keyword-variadic" ? "" : `, ${stringRepr(name)}`;
    return `${CONSTRUCTORS[kind][Number(optional)]}(${text}${label})`;
  });
  return texts.join(", ");
}

export function writeReturnType(
  { returnType, typeGuard, typeIs }: CallableType,
  write: (type: Type) => string,
): string {
  if (typeGuard) return `TypeGuard[${write(typeGuard)}]`;
  return typeIs ? `TypeIs[${write(typeIs)}]` : write(returnType);
}

function writeCallable(type: CallableType, style: Style): string {
  const result = writeReturnType(type, (each) => writeType(each, style));
  if (type.isEllipsis) return `Callable[..., ${result}]`;
  const paramSpec = paramSpecOf(type);
  if (paramSpec) return `Callable[${writeType(paramSpec, style)}, ${result}]`;
  if (!type.parameters.every((parameter) => isPlain(parameter, style))) return formatSignature(type);
  return `Callable[[${writeParameters(type.parameters, style)}], ${result}]`;
}
