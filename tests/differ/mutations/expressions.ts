/** Mutations within a statement: another annotation, operator, test, pattern, argument, value or decorator. */
import type { Expression, Span } from "../../../checker/syntax/nodes.ts";
import type { SyntaxNode } from "../../../checker/syntax/walk.ts";
import type { Outline } from "../outline.ts";
import type { Mutation, Pick } from "./dice.ts";
import { ANNOTATIONS, DECORATORS, PATTERNS, phrase, TESTS, VALUES } from "./vocabulary.ts";

function rewrite(program: Outline, pick: Pick, places: readonly (Span | undefined)[], templates: readonly string[]) {
  const place = pick(places.filter((each) => each !== undefined));
  if (!place) return undefined;
  const { text, imports } = phrase(program, pick, templates, place.line, program.textOf(place));
  return [{ ...program.rangeOf(place), text }, ...imports];
}

function rewriting(placesIn: (node: SyntaxNode) => readonly (Span | undefined)[], templates: readonly string[]) {
  return (program: Outline, pick: Pick) => rewrite(program, pick, program.nodes.flatMap(placesIn), templates);
}

/** An annotation, and the types inside it. */
function typesIn(type: Expression): Expression[] {
  if (type.kind === "tuple" || type.kind === "list") return type.items.flatMap(typesIn);
  const parts = type.kind === "subscript" ? [type.index] : type.kind === "binary" ? [type.left, type.right] : [];
  return [type, ...parts.flatMap(typesIn)];
}

export const annotation: Mutation = (program, pick) => {
  const types = program.annotations.flatMap(typesIn);
  const own = types.map((type) => program.textOf(type)).filter((text) => !/[$#?]/.test(text));
  return rewrite(program, pick, types, pick([ANNOTATIONS, ANNOTATIONS, own]) ?? []);
};

const ARITHMETIC = ["+", "-", "*", "/", "//", "%", "**", "@", "&", "|", "<<"];
const COMPARISONS = ["<", ">=", "==", "!=", "in", "not in", "is", "is not"];

function operatorsIn(node: SyntaxNode): { left: Span; right: Span; old: string; choices: readonly string[] }[] {
  if (node.kind === "binary") return [{ ...node, old: node.operator, choices: [...ARITHMETIC, "<", "==", "in"] }];
  if (node.kind === "boolean") return [{ ...node, old: node.operator, choices: ["and", "or"] }];
  if (node.kind === "augmented-assign")
    return [{ left: node.target, right: node.value, old: node.operator, choices: [...ARITHMETIC, ""] }];
  if (node.kind === "assign" && node.value && !node.annotation)
    return [{ left: node.targets[0], right: node.value, old: "=", choices: ["+=", "|="] }];
  if (node.kind !== "comparison") return [];
  const { operands, operators } = node;
  return operators.map((old, at) => ({ left: operands[at], right: operands[at + 1], old, choices: COMPARISONS }));
}

export const operator: Mutation = (program, pick) => {
  const found = pick(program.nodes.flatMap(operatorsIn));
  if (!found) return undefined;
  const [start, end] = [program.rangeOf(found.left).end, program.rangeOf(found.right).start];
  return [{ start, end, text: program.source.slice(start, end).replace(found.old, ` ${pick(found.choices)}`) }];
};

export const test: Mutation = rewriting((node) => ("condition" in node ? [node.condition] : []), TESTS);

export const pattern: Mutation = rewriting((node) => (node.kind.endsWith("-pattern") ? [node] : []), PATTERNS);

export const value: Mutation = rewriting((node) => {
  if (node.kind === "assign" || node.kind === "return" || node.kind === "yield") return [node.value];
  return node.kind === "for" ? [node.iterable] : node.kind === "subscript" ? [node.index] : [];
}, VALUES);

export const argument: Mutation = (program, pick) => {
  const call = pick(program.nodes.filter((node) => node.kind === "call"));
  if (!call) return undefined;
  const values = call.args.map((each) => each.value);
  if (values.length > 0 && pick([true, true, false])) return rewrite(program, pick, values, [...VALUES, "*$", "**$"]);
  const given = call.args.map((each) => program.textOf(each));
  const { text, imports } = phrase(program, pick, ["#", "1", "None", "#=#", "*#"], call.line);
  const args = pick([given.slice(1), given.slice(0, -1), given.toReversed(), [...given, text], [...given, text]]);
  return [{ ...program.rangeOf(call), text: `${program.textOf(call.callee)}(${args?.join(", ")})` }, ...imports];
};

export const parameter: Mutation = (program, pick) => {
  const parameters = program.nodes.flatMap((node) => (node.kind === "function" ? node.parameters : []));
  return rewrite(program, pick, parameters, ["$ = None", "$ = 0", "*$", "**$", "*, $", "$, /", "$, extra: ?", "it"]);
};

export const decorator: Mutation = (program, pick) => {
  const definition = pick(program.statements.filter(({ node }) => "decorators" in node));
  if (!definition || !("decorators" in definition.node)) return undefined;
  const { start, indent, node } = definition;
  const { text, imports } = phrase(program, pick, DECORATORS, node.line);
  const end = node.decorators.length > 0 && pick([true, false]) ? program.source.indexOf("\n", start) + 1 : start;
  return [{ start, end, text: end > start && pick([true, false]) ? "" : `${indent}@${text}\n` }, ...imports];
};
