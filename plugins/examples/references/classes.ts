/** What the stubs say of a class of the standard library, for pages that show it instead of quoting it. */
import { classNamedBy } from "../../../checker/semantics/lookup.ts";
import { mroOf, typeParametersOf } from "../../../checker/types/queries.ts";
import type { ClassDefinition } from "../../../checker/types/symbols.ts";
import type { PackedModule } from "../../../typeshed/format.ts";
import { STUBS } from "../../../typeshed/generated/stubs.ts";
import { findInStubs } from "./stubs.ts";

const INDENT = "    ";
const WIDTH = 80;

export function classInStubs(name: string): ClassDefinition | undefined {
  return classNamedBy(findInStubs(name)?.definitions.at(-1));
}

function bracketsLeftOpen(text: string): number {
  const code = text.replace(/"[^"]*"?/g, (string) => (string.length > 1 && string.endsWith('"') ? "" : "("));
  return code.split(/[([{]/).length - code.split(/[)\]}]/).length;
}

/** Gives each parameter on a long line a line of its own. */
function wrapped(line: string): string[] {
  if (line.length <= WIDTH) return [line];
  const indent = " ".repeat(line.search(/\S/));
  return line
    .replace(/, /g, (comma, offset: number) => (bracketsLeftOpen(line.slice(0, offset)) === 0 ? `,\n${indent}` : comma))
    .split("\n");
}

/** The pack indents by one space, and leaves the lines within brackets as they were. */
function reindented(text: string): string[] {
  let depth = 0;
  return text.split("\n").flatMap((line) => {
    const shown = depth > 0 ? wrapped(line) : line.replace(/^ +/, (spaces) => INDENT.repeat(spaces.length));
    depth += bracketsLeftOpen(line);
    return shown;
  });
}

/** Its stub, without what does not concern a caller: slots, the marks of abstractness, the underscores of type variables. */
export function signatureOf(definition: ClassDefinition): string {
  const { moduleName, span } = definition;
  const typeParameters = typeParametersOf(definition);
  const { statements } = JSON.parse(STUBS.get(moduleName) ?? "") as PackedModule;
  const text = statements.findLast(({ line }) => line <= span.line)?.text ?? "";
  const parameters = new Set(typeParameters.map(({ name }) => name));
  return reindented(text)
    .filter((line) => !/^\s*(?:@abstractmethod$|__slots__ = \(\)$)/.test(line))
    .join("\n")
    .replace(/, metaclass=ABCMeta|(?<=\()ABC, /g, "")
    .replace(/\b_\w+/g, (word) => (parameters.has(word) ? word.slice(1) : word))
    .trimEnd();
}

/** The nearest of its ancestors that are among `shown`. */
export function parentsAmong(definition: ClassDefinition, shown: readonly ClassDefinition[]): ClassDefinition[] {
  const ancestors = mroOf(definition)
    .slice(1)
    .filter((each) => shown.includes(each));
  return ancestors.filter((each) => !ancestors.some((other) => other !== each && mroOf(other).includes(each)));
}

/** The members that it declares and no ancestor of it does. */
export function addedMembers(definition: ClassDefinition): string[] {
  const { members } = definition;
  const mro = mroOf(definition);
  const inherited = mro.slice(1, -1);
  return [...members.keys()].filter(
    (name) => name !== "__slots__" && !inherited.some((each) => each.members.has(name)),
  );
}
