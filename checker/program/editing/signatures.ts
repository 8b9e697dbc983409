/** Says what the call around a cursor takes, and which parameter the cursor is at. */
import { formatBare } from "../../diagnostics/format.ts";
import type { CallExpression } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/tokens.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { withSignature } from "../../types/factory.ts";
import type { CallableType, Parameter } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { isFunctionType, signaturesOf, withUnpackedKeywords } from "../../types/signatures.ts";
import { openBrackets } from "./repair.ts";
import { typeSeenAt, type Site } from "./site.ts";

/** Joined, the three parts read `name(a: int, b: str) -> T`. */
export interface SignatureHelp {
  readonly before: string;
  /** The parameter that the argument at the cursor would fill, if any. */
  readonly active: string;
  readonly after: string;
}

export interface OpenCall {
  readonly name: string;
  readonly signatures: readonly CallableType[];
  /** For each argument up to the cursor's, its keyword if it has one. */
  readonly keywords: readonly (string | undefined)[];
}

function keywordOf([first, second]: readonly Token[]): string | undefined {
  return second?.kind === "operator" && second.text === "=" ? first.text : undefined;
}

function signaturesCalled(site: Site, { callee }: CallExpression): readonly CallableType[] {
  const type = typeSeenAt(site, callee);
  if (isFunctionType(type)) return signaturesOf(type);
  const method = type?.kind === "instance" ? findMember(type.class, "__call__")?.entry.definition : undefined;
  const unbound =
    method?.kind === "function" || method?.kind === "overloaded" ? unalias(definedTypeOf(method)) : undefined;
  if (!isFunctionType(unbound)) return [];
  return signaturesOf(unbound).map((each) => withSignature(each, each.parameters.slice(1)));
}

export function openCallAt(site: Site): OpenCall | undefined {
  const calls = site.around.filter((node) => node.kind === "call");
  for (const { text, before, items } of openBrackets(site.head).reverse()) {
    const call = calls.find(
      ({ callee }) => text === "(" && callee.endLine === before?.endLine && callee.endColumn === before.endColumn,
    );
    if (!call) continue;
    const name = "name" in call.callee ? call.callee.name : "";
    return { name, signatures: signaturesCalled(site, call).map(withUnpackedKeywords), keywords: items.map(keywordOf) };
  }
  return undefined;
}

function activeParameter({ parameters }: CallableType, { keywords }: OpenCall): Parameter | undefined {
  const ofKind = (kind: Parameter["kind"]): Parameter[] => parameters.filter((each) => each.kind === kind);
  if (!keywords.some(Boolean)) return ofKind("positional")[keywords.length - 1] ?? ofKind("variadic")[0];
  const keyword = keywords.at(-1);
  if (keyword === undefined) return undefined;
  return parameters.find(({ name, kind }) => name === keyword && kind !== "variadic") ?? ofKind("keyword-variadic")[0];
}

function writeParameter({ kind, name, type, optional }: Parameter): string {
  const stars = kind === "variadic" ? "*" : kind === "keyword-variadic" ? "**" : "";
  return `${stars}${name === undefined ? "" : `${name}: `}${formatBare(type)}${optional ? " = ..." : ""}`;
}

function helpFor(signature: CallableType, call: OpenCall): SignatureHelp {
  const { parameters, returnType, isEllipsis } = signature;
  const active = activeParameter(signature, call);
  const pieces = parameters.flatMap((parameter, index) => {
    const opensKeywords =
      parameter.kind === "keyword-only" && (index === 0 || parameters[index - 1].kind === "positional");
    return opensKeywords ? ["*", parameter] : [parameter];
  });
  const texts = isEllipsis ? ["..."] : pieces.map((each) => (typeof each === "string" ? each : writeParameter(each)));
  const ending = `) -> ${formatBare(returnType)}`;
  const index = active && !isEllipsis ? pieces.indexOf(active) : -1;
  if (index < 0) return { before: `${call.name}(${texts.join(", ")}${ending}`, active: "", after: "" };
  return {
    before: `${call.name}(${[...texts.slice(0, index), ""].join(", ")}`,
    active: texts[index],
    after: ["", ...texts.slice(index + 1)].join(", ") + ending,
  };
}

/** One for each overload; those that can take the argument at the cursor come first. */
export function signaturesAt(site: Site): SignatureHelp[] {
  const call = openCallAt(site);
  const helps = call?.signatures.map((signature) => helpFor(signature, call)) ?? [];
  return [...helps.filter(({ active }) => active), ...helps.filter(({ active }) => !active)];
}
