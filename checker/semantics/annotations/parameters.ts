/** Reads the parameters of a `def`, with what only `*args` and `**kwargs` may have: unpacks and ParamSpec components. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import { unbound } from "../../diagnostics/messages/generics.ts";
import type { FunctionStatement, ParameterNode } from "../../syntax/nodes.ts";

import { ANY_ERROR, ANY_UNANNOTATED, anyFrom, parameterOf } from "../../types/construct.ts";
import { isVariadicKind } from "../../types/signatures.ts";
import { changed } from "../../types/factory.ts";
import type { Parameter, Type } from "../../types/model.ts";
import { resolvedNow } from "../aliases/class-references.ts";
import { readType } from "../dispatch.ts";
import { startOf } from "../scopes/positions.ts";
import { paramSpecOwning } from "../type-variables/uses.ts";
import { type Reading, reject, peekName, resolveName } from "./reading.ts";
import { findBinding } from "./scope.ts";
import { VARIADIC_SLOT } from "./slots.ts";
import { optionalOf } from "./special-forms.ts";
import { specialName } from "./special-names.ts";
import { type TypeSyntax, unquoted } from "./type-syntax.ts";
import { isUnpack, readUnpackOperand, unpackedSyntax } from "./unpacks.ts";

const ARITHMETIC = "add and floordiv lshift matmul mod mul or pow rshift sub truediv xor".split(" ");
const OTHER_OPERATIONS =
  "abs buffer complex contains del delattr delitem divmod enter eq exit float ge getattr getattribute getitem gt hex idiv " +
  "int invert iter le len long lt ne neg oct pos rdiv repr reversed setitem str";

/** The special methods whose parameters cannot be passed by keyword, whatever their names. */
const POSITIONAL_METHODS: ReadonlySet<string> = new Set(
  [...ARITHMETIC.flatMap((name) => [name, `r${name}`, `i${name}`]), ...OTHER_OPERATIONS.split(" ")].map(
    (name) => `__${name}__`,
  ),
);

export interface ReadParameters {
  readonly parameters: Parameter[];
  readonly unpacksKeywords: boolean;
}

export function readParameters(
  reading: Reading,
  node: FunctionStatement,
  written: readonly (TypeSyntax | undefined)[],
): ReadParameters {
  const hidesNames = POSITIONAL_METHODS.has(node.name);
  const parameters = node.parameters.map((parameter, index) => {
    const syntax = written[index];
    const type = syntax
      ? readParameterType(reading, parameter, withoutClassVariable(reading, syntax))
      : ANY_UNANNOTATED;
    const name = hidesNames || isPositionalOnly(parameter) ? undefined : parameter.name;
    return parameterOf(parameter.kind, name, type, parameter.default !== undefined);
  });
  checkComponents(reading, node, parameters);
  const last = written.at(-1);
  const isUnpacked = last !== undefined && parameters.at(-1)?.kind === "keyword-variadic" && isUnpack(reading, last);
  return { parameters, unpacksKeywords: isUnpacked && checkUnpackedKeywords(reading, node, parameters, last) };
}

/** By `/`, or by the older convention of two leading underscores. */
function isPositionalOnly({ kind, name, positionalOnly }: ParameterNode): boolean {
  return positionalOnly || (kind === "positional" && name.startsWith("__") && !name.endsWith("__"));
}

export function withoutClassVariable(reading: Reading, syntax: TypeSyntax): TypeSyntax {
  if (syntax.kind !== "name" || syntax.args.length !== 1 || !syntax.name.endsWith("ClassVar")) return syntax;
  if (specialName(peekName(reading, syntax)) !== "ClassVar") return syntax;
  reject(reading, messages.CLASS_VARIABLE_IN_SIGNATURE, syntax.at);
  return syntax.args[0];
}

function readParameterType(reading: Reading, parameter: ParameterNode, syntax: TypeSyntax): Type {
  if (parameter.kind === "variadic") {
    const type = readComponent(reading, unquoted(syntax), "args") ?? readType(reading, syntax, VARIADIC_SLOT);
    // `*args: *tuple[X, ...]` is `*args: X`.
    return type.kind === "unpack" && type.type.kind === "instance" ? type.type.args[0] : type;
  }
  if (parameter.kind === "keyword-variadic") {
    if (isUnpack(reading, syntax)) return resolvedNow(readUnpackOperand(reading, unpackedSyntax(unquoted(syntax))));
    return readComponent(reading, unquoted(syntax), "kwargs") ?? readType(reading, syntax);
  }
  const type = readType(reading, syntax);
  return reading.context.options.implicitOptional && parameter.default?.kind === "none" ? optionalOf(type) : type;
}

/** `P.args` or `P.kwargs`, if the annotation is an attribute of a ParamSpec. */
function readComponent(reading: Reading, syntax: TypeSyntax, component: "args" | "kwargs"): Type | undefined {
  if (syntax.kind !== "name") return undefined;
  const definition = paramSpecOwning(reading, syntax);
  if (!definition) return undefined;
  const { library, typeVariables } = reading.context;
  const name = syntax.name.slice(0, syntax.name.lastIndexOf("."));
  if (syntax.name !== `${name}.${component}`) {
    reject(reading, messages.wrongComponent(name, component), syntax.at);
    if (!/\.(kw)?args$/.test(syntax.name)) resolveName(reading, syntax);
  }
  const variable = findBinding(typeVariables, definition);
  if (variable?.kind !== "paramspec") return anyFrom(reject(reading, unbound("ParamSpec", name), syntax.at));
  const object = library.instanceNamed("builtins.object");
  const bound =
    component === "args"
      ? library.instanceNamed("builtins.tuple", [object])
      : library.instanceNamed("builtins.dict", [library.instanceNamed("builtins.str"), object]);
  return changed(variable, { component, bound });
}

/** The two components of a ParamSpec come together, and last. Otherwise `*args` and `**kwargs` are both `Any`. */
function checkComponents(reading: Reading, node: FunctionStatement, parameters: Parameter[]): void {
  const components = parameters.flatMap(({ type }) => (type.kind === "paramspec" ? type : []));
  if (components.length === 0) return;
  const isPaired = components.length === 2 && components[0].id === components[1].id;
  if (isPaired && parameters.at(-2)?.kind === "variadic") return;
  const isInterrupted = parameters.some(
    ({ type }, index) => type.kind === "paramspec" && parameters.at(index + 1)?.kind === "keyword-only",
  );
  reject(
    reading,
    isInterrupted ? messages.PARAMETERS_BETWEEN_COMPONENTS : messages.componentsUnpaired(components[0].name),
    startOf(node),
  );
  parameters.forEach((parameter, index) => {
    if (isVariadicKind(parameter.kind)) parameters[index] = { ...parameter, type: ANY_ERROR };
  });
}

/** Whether `**kwargs: Unpack[X]` is sound. If not, `kwargs` becomes `Any`. */
function checkUnpackedKeywords(
  reading: Reading,
  node: FunctionStatement,
  parameters: Parameter[],
  syntax: TypeSyntax,
): boolean {
  const last = parameters[parameters.length - 1];
  const { type } = last;
  if (type.kind === "typeddict") {
    const names = parameters
      .slice(0, -1)
      .flatMap(({ name }) => (name !== undefined && type.items.has(name) ? name : []));
    if (names.length === 0) return true;
    reject(reading, messages.keywordsOverlap(names.sort()), node);
  } else {
    reject(reading, messages.KEYWORDS_NOT_TYPED_DICT, startOf(syntax.at));
  }
  parameters[parameters.length - 1] = { ...last, type: ANY_ERROR };
  return false;
}
