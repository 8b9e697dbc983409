/** What `fragments` allows: the ways in which an example may be incomplete without being wrong. */
import type { Diagnostic } from "../../../checker/index.ts";
import type { Span, Statement } from "../../../checker/syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../../checker/syntax/walk.ts";
import type { Edit } from "./scope/edits.ts";

/** Of type `Any`: it stands for the function or the loop that the block was cut from. */
const AROUND = "_around_";
export const FRAGMENT_HEADER = [`from typing import Any as ${AROUND}Any`, `${AROUND}: ${AROUND}Any`];
/** No module has this name, so what is imported from it is `Any`. */
const PARENT_PACKAGE = "__parent__";

/** That of a missing module, as its author wrote it. */
export function shownName(name: string): string {
  return name.replace(new RegExp(`^${PARENT_PACKAGE}\\.?`), ".");
}

/** A body is missing, or an earlier value of the name. */
const LEFT_OUT = ["empty-body", "no-overload-impl", "used-before-def", "has-type"];
/** What follows from standing outside a function or a class. */
const OUT_OF_PLACE =
  /outside (?:async function|function|class)$|used with a non-method$|^Self type is only allowed|non-self attribute$/;
/** What strict flags say of a value whose type is not known. */
const FOLLOWS_FROM_ANY =
  /^Class cannot subclass|^Untyped decorator|^Returning Any|unfollowed import|has type "Any"|^Need type annotation/;

/** What is said of a class that lacks the constructor, the operators or the protocol that a decorator would give it. */
const LACKS_GENERATED =
  /^(?:Too many (?:positional )?arguments|Unexpected keyword argument|Unsupported left operand|Value of type variable)|no attribute "__|expected "(?:type\[)?(?:Dataclass|Attrs)Instance/;

/** mypy stops at a `yield`, `break` or relative import that is out of place, and passes over the value of such a `return`. */
export function editsForFragment(
  statements: readonly Statement[],
  lines: readonly string[],
  isInPackage: boolean,
): Edit[] {
  const edits: Edit[] = [];
  function replace({ line, column }: Span, start: RegExp, inserted: string, end?: Span): void {
    const removed = start.exec(lines[line - 1].slice(column))?.[0].length;
    if (removed === undefined) return;
    edits.push({ line, column, removed, inserted });
    if (end) edits.push({ line: end.endLine, column: end.endColumn, removed: 0, inserted: ")" });
  }
  function visit(node: SyntaxNode, isInFunction: boolean, isInLoop: boolean): void {
    if (node.kind === "import-from" && node.level > 0 && !isInPackage)
      replace(node, /^from[\s.]+/, `from ${PARENT_PACKAGE}${node.module ? "." : " "}`);
    if ((node.kind === "break" || node.kind === "continue") && !isInLoop) replace(node, /^\w+/, `raise ${AROUND}`);
    if (node.kind === "return" && !isInFunction) replace(node, /^return/, `raise ${AROUND}(`, node);
    if ((node.kind === "yield" || node.kind === "yield-from") && !isInFunction)
      replace(node, /^yield(?:\s+from\b)?/, `${AROUND}(`, node);
    const isFunction = node.kind === "function" || node.kind === "lambda";
    const loops = node.kind === "for" || node.kind === "while" || (isInLoop && !isFunction);
    forEachChild(node, (child) => visit(child, isInFunction || isFunction, loops));
  }
  for (const statement of statements) visit(statement, false, false);
  return edits;
}

export function usesHeader(edits: readonly Edit[]): boolean {
  return edits.some(({ inserted }) => inserted.includes(AROUND));
}

/** Each function and class with a `...` among its statements, and each call with one among its arguments. */
function elisionsIn(statements: readonly Statement[]): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  function visit(node: SyntaxNode, owner: SyntaxNode | undefined): void {
    if (node.kind === "expression" && node.value.kind === "ellipsis" && owner) found.push(owner);
    if (node.kind === "call" && node.args.some(({ value, name }) => value.kind === "ellipsis" && !name))
      found.push(node);
    forEachChild(node, (child) => visit(child, node.kind === "function" || node.kind === "class" ? node : owner));
  }
  for (const statement of statements) visit(statement, undefined);
  return found;
}

/** The name or module that an error says is not there. `Name "shop.Gone"` is a wrong attribute, and not one of these. */
export function missingIn({ code, message }: Diagnostic): string | undefined {
  if (code === "name-defined") return /^Name "([^".]+)" is not defined/.exec(message)?.[1];
  return code?.startsWith("import") ? /"([^"]+)"/.exec(message)?.[1] : undefined;
}

export interface FragmentFacts {
  /** Diagnostics count lines as these do. */
  readonly statements: readonly Statement[];
  isKnownModule(name: string): boolean;
  dependsOnUnknown(line: number): boolean;
  /** The classes with a decorator that nothing defines. */
  readonly decorated: ReadonlySet<string>;
}

export function isMerelyIncomplete(diagnostic: Diagnostic, facts: FragmentFacts): boolean {
  const { code, message, line } = diagnostic;
  const missing = missingIn(diagnostic);
  if (missing)
    return code !== "import-not-found" || !missing.includes(".") || !facts.isKnownModule(missing.split(".")[0]);
  if (LEFT_OUT.includes(code ?? "") || OUT_OF_PLACE.test(message)) return true;
  if (/(?:type|got) "(?:types\.)?EllipsisType"|^"EllipsisType" (?:has no|object is not|not callable)/.test(message))
    return true;
  const named = [...message.matchAll(/"(?:type\[)?(\w+)/g)].map(([, name]) => name);
  if (LACKS_GENERATED.test(message) && named.some((name) => facts.decorated.has(name))) return true;
  const isElided = (kind: string): boolean =>
    elisionsIn(facts.statements).some((each) => each.kind === kind && each.line <= line && line <= each.endLine);
  // With nothing but `...`, a class is simply empty.
  const lacksMembers = (each: SyntaxNode): boolean =>
    each.kind === "class" &&
    each.body.statements.length > 1 &&
    message.startsWith(`"${each.name}" has no attribute`) &&
    each.line <= line &&
    line <= each.endLine;
  if (code === "attr-defined") return elisionsIn(facts.statements).some(lacksMembers);
  if (message === "Missing return statement") return isElided("function");
  if (code === "call-overload" || /^(?:Too (?:many|few)|Missing (?:positional|named)) /.test(message))
    return isElided("call");
  return FOLLOWS_FROM_ANY.test(message) && facts.dependsOnUnknown(line);
}
