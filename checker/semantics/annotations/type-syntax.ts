/** The syntax of a type: what is left of an expression once strings are opened and what cannot be a type is marked. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type {
  BinaryExpression,
  CallExpression,
  DictExpression,
  Expression,
  Span,
  SubscriptExpression,
  UnaryExpression,
} from "../../syntax/nodes.ts";
import { parseAnnotationString } from "../../syntax/parser.ts";
import type { LiteralValue } from "../../types/model.ts";
import { dottedName } from "../lookup.ts";
import { startOf } from "../scopes/positions.ts";

export type TypeSyntax =
  | NameSyntax
  | ConstantSyntax
  | SequenceSyntax
  | ConstructorSyntax
  | DictSyntax
  | Located<"none">
  | Located<"ellipsis">
  | (Located<"star"> & { readonly operand: TypeSyntax })
  | (Located<"quoted"> & { readonly text: string; readonly content: TypeSyntax })
  | (Located<"invalid"> & { readonly note?: string })
  /** A call among the parameters of a `Callable` that is too wrong to go on from. */
  | (Located<"malformed"> & { readonly problem: Message });

interface Located<Kind extends string> {
  readonly kind: Kind;
  /** Where errors about it are reported. */
  readonly at: Span;
}

/** `a.b` or `a.b[args]` */
export interface NameSyntax extends Located<"name"> {
  readonly name: string;
  readonly reference: Expression;
  /** Where to report that the name is not defined. */
  readonly referenceAt: Span;
  /** It stands in a value, and outside any string. */
  readonly isEvaluated: boolean;
  readonly args: readonly TypeSyntax[];
  /** True for `a[()]` too. */
  readonly isSubscripted: boolean;
}

export interface ConstantSyntax extends Located<"constant"> {
  readonly className: "int" | "bool" | "bytes" | "float" | "complex";
  /** Absent where `Literal` does not allow one. */
  readonly value: LiteralValue | undefined;
}

export interface SequenceSyntax extends Located<"union" | "list" | "tuple"> {
  readonly items: readonly TypeSyntax[];
}

/** `Arg(int, "x")` */
export interface ConstructorSyntax extends Located<"constructor"> {
  readonly callee: NameSyntax;
  readonly type: TypeSyntax | undefined;
  readonly name: string | undefined;
}

export interface DictSyntax extends Located<"dict"> {
  /** There is no key for `**other`. */
  readonly entries: readonly { readonly key: string | undefined; readonly value: TypeSyntax }[];
}

/** An annotation, a type written where a value may stand (as in an alias), or the inside of this string. */
type Source = "annotation" | "value" | Span;

export function annotationSyntax(expression: Expression): TypeSyntax {
  return convert(expression, "annotation");
}

export function valueSyntax(expression: Expression): TypeSyntax {
  return convert(expression, "value");
}

function placeOf(expression: Span, source: Source): Span {
  return source === "annotation" ? expression : source === "value" ? startOf(expression) : source;
}

function convert(expression: Expression, source: Source): TypeSyntax {
  const at = placeOf(expression, source);
  switch (expression.kind) {
    case "name":
    case "attribute":
      return convertName(expression, at, source) ?? { kind: "invalid", at };
    case "subscript":
      return convertSubscript(expression, at, source);
    case "none":
      return { kind: "none", at };
    case "ellipsis":
      // mypy gives it no column in a value.
      return { kind: "ellipsis", at: source === "value" ? { ...at, column: -1 } : at };
    case "string":
      return convertString(expression.value, typeof source === "string" ? expression : source);
    case "binary":
      return expression.operator === "|" ? convertUnion(expression, at, source) : { kind: "invalid", at };
    case "int":
    case "bool":
    case "bytes":
      return { kind: "constant", at, className: expression.kind, value: expression.value };
    case "float":
    case "complex":
      return source === "value"
        ? { kind: "constant", at, className: expression.kind, value: undefined }
        : { kind: "invalid", at };
    case "unary":
      return convertSigned(expression, at, source);
    case "starred":
      return {
        kind: "star",
        at: source === "annotation" ? expression.value : at,
        operand: convert(expression.value, source),
      };
    case "list":
      return { kind: "list", at, items: expression.items.map((item) => convertListItem(item, source)) };
    case "tuple":
      if (source === "value") return { kind: "invalid", at };
      return { kind: "tuple", at, items: expression.items.map((item) => convert(item, source)) };
    case "dict":
      return convertDict(expression, at, source);
    case "call":
      return { kind: "invalid", at, note: callAdvice(expression) };
    default:
      return { kind: "invalid", at };
  }
}

function convertName(reference: Expression, at: Span, source: Source): NameSyntax | undefined {
  const name = reference.kind === "name" ? reference.name : dottedName(reference);
  if (name === undefined) return undefined;
  return {
    kind: "name",
    at,
    name,
    reference,
    referenceAt: source === "value" ? reference : at,
    isEvaluated: source === "value",
    args: [],
    isSubscripted: false,
  };
}

function convertSubscript({ object, index }: SubscriptExpression, at: Span, source: Source): TypeSyntax {
  const head = convertName(object, at, source);
  if (!head) return { kind: "invalid", at };
  const args = (index.kind === "tuple" ? index.items : [index]).map((item) => convert(item, source));
  return { ...head, args, isSubscripted: true };
}

function convertString(text: string, at: Span): TypeSyntax {
  const parsed = parseAnnotationString(text, at);
  const content = parsed && convert(parsed, at);
  const isType =
    content && !["quoted", "constant", "list", "tuple", "ellipsis", "dict", "invalid"].includes(content.kind);
  return { kind: "quoted", at, text, content: isType ? content : { kind: "invalid", at } };
}

/** A long union nests to the left, so it is walked without recursion. */
function convertUnion(expression: BinaryExpression, at: Span, source: Source): TypeSyntax {
  const items: TypeSyntax[] = [];
  let current: Expression = expression;
  for (; current.kind === "binary" && current.operator === "|"; current = current.left) {
    items.push(convert(current.right, source));
  }
  items.push(convert(current, source));
  return { kind: "union", at, items: items.reverse() };
}

function convertSigned({ operator, operand }: UnaryExpression, at: Span, source: Source): TypeSyntax {
  if (operand.kind !== "int" || (operator !== "-" && operator !== "+")) return { kind: "invalid", at };
  const value = operator === "-" ? -operand.value : operand.value;
  return { kind: "constant", at: source === "value" ? startOf(operand) : at, className: "int", value };
}

function convertDict({ entries }: DictExpression, at: Span, source: Source): TypeSyntax {
  if (entries.length === 0 || entries.some(({ key }) => key && key.kind !== "string")) return { kind: "invalid", at };
  const converted = entries.map(({ key, value }) => ({
    key: key?.kind === "string" ? key.value : undefined,
    value: convert(value, source),
  }));
  return { kind: "dict", at, entries: converted };
}

function callAdvice({ callee, args }: CallExpression): string | undefined {
  const name = dottedName(callee);
  if (args.some(({ kind }) => kind === "keyword")) return messages.CALL_IN_ANNOTATION;
  return name && messages.useSubscriptForCall(name);
}

function convertListItem(item: Expression, source: Source): TypeSyntax {
  if (item.kind !== "call") return convert(item, source);
  const at = placeOf(item, source);
  const constructor = convertConstructor(item, at, source);
  if ("kind" in constructor) return constructor;
  return source === "value" ? { kind: "invalid", at } : { kind: "malformed", at: startOf(at), problem: constructor };
}

function convertConstructor(call: CallExpression, at: Span, source: Source): ConstructorSyntax | Message {
  const callee = convertName(call.callee, at, source);
  if (!callee) return messages.CONSTRUCTOR_NAME_EXPECTED;
  const given = new Map<string, Expression>();
  for (const [index, argument] of call.args.entries()) {
    const keyword = argument.name ?? ["type", "name"].at(index);
    if (keyword === undefined) return messages.CONSTRUCTOR_TOO_MANY_ARGUMENTS;
    if (keyword !== "type" && keyword !== "name") return messages.constructorUnexpectedKeyword(keyword);
    if (given.has(keyword)) return messages.constructorRepeatsKeyword(callee.name, keyword);
    given.set(keyword, argument.value);
  }
  const [type, name] = [given.get("type"), given.get("name")];
  return {
    kind: "constructor",
    at,
    callee,
    type: type && convert(type, source),
    name: name?.kind === "string" ? name.value : undefined,
  };
}

export function unquoted(syntax: TypeSyntax): TypeSyntax {
  return syntax.kind === "quoted" ? syntax.content : syntax;
}

export function partsOf(syntax: TypeSyntax): readonly TypeSyntax[] {
  switch (syntax.kind) {
    case "name":
      return syntax.args;
    case "union":
    case "list":
    case "tuple":
      return syntax.items;
    case "star":
      return [syntax.operand];
    case "quoted":
      return [syntax.content];
    case "constructor":
      return syntax.type ? [syntax.type] : [];
    case "dict":
      return syntax.entries.map(({ value }) => value);
    default:
      return [];
  }
}
