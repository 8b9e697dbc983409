/** Reports a name that is not defined, with guesses at what was meant. */
import { forgottenImport, nameNotDefined } from "../diagnostics/messages/names.ts";
import { areComparable, similarNames } from "../diagnostics/spelling.ts";
import type { Span } from "../syntax/nodes.ts";
import { SILENT_REPORTER, type SemanticContext } from "./context.ts";
import { NameTable } from "./scopes/name-table.ts";
import { startOf } from "./scopes/positions.ts";
import type { Scope } from "./scopes/scope.ts";

const OFTEN_FORGOTTEN = [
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
];

/** Each guess looks at every name in sight, so a module that is broken throughout gets no more of them. */
const MAX_REPORTS_WITH_GUESSES = 200;

export function reportUndefinedName(context: SemanticContext, name: string, at: Span): void {
  if (context.reporter === SILENT_REPORTER) return;
  // The name might yet be defined, so this follows whatever else is said of the place.
  if (context.reporter === context.moduleReporter && !context.readOnce)
    context.later(() => reportWithGuesses(context, name, at));
  else reportWithGuesses(context, name, at);
}

function reportWithGuesses(context: SemanticContext, name: string, at: Span): void {
  // mypy does not trouble to guess on a line that ignores anything.
  const isCommented = context.module.node?.ignoreComments.some(({ line }) => line === at.line);
  const skipsGuesses =
    name.includes(".") || isCommented || context.moduleReporter.reports.length > MAX_REPORTS_WITH_GUESSES;
  const similar = skipsGuesses ? [] : similarNames(name, namesInScope(context, name));
  context.reporter.error(nameNotDefined(name, similar), at);
  const forgotten = OFTEN_FORGOTTEN.find((each) => each.toLowerCase() === name.toLowerCase());
  if (forgotten) context.reporter.note(forgottenImport(forgotten), startOf(at));
}

function namesInScope(context: SemanticContext, wanted: string): string[] {
  const names = new Set(["True", "False", "None"]);
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    if (scope.kind === "class" && scope !== context.scope) continue;
    for (const name of scope.names.keys())
      if (scope.kind !== "class" || scope.names.declarationsOf(name).length > 0) names.add(name);
  }
  const builtins = context.library.findModule("builtins")?.members;
  for (const name of builtins?.keys() ?? []) {
    // What the stub imports for its own use is no builtin.
    const isOffered = !name.startsWith("_") && areComparable(wanted, name) && builtins instanceof NameTable;
    if (isOffered && !builtins.declarationsOf(name).at(0)?.isHidden) names.add(name);
  }
  return [...names].filter((name) => name !== wanted && !name.startsWith("__"));
}
