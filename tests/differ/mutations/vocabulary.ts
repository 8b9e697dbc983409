/** What mutations put into a program. In a template, `$` is the old text, `#` a name and `?` a class. */
import type { Edit, Outline } from "../outline.ts";
import type { Pick } from "./dice.ts";

const list = (text: string) => text.trim().split(/\s*;\s*/);

export const ANNOTATIONS = list(`
  int; str; float; bool; bytes; object; None; Any; Never; ?; ?; ? | None; int | str; $ | None; $ | None; $ | ?;
  list[$]; set[$]; dict[str, $]; tuple[$, ...]; tuple[$, ?]; type[$]; Sequence[$]; Iterable[$]; Iterator[$];
  Mapping[str, $]; Awaitable[$]; Callable[[$], ?]; Callable[..., $]; Literal[1, 2]; Literal["a"]; Literal[True];
  Final[$]; ClassVar[$]; Annotated[$, 0]; Self; list; #`);

export const VALUES = list(`
  0; 1; -1; 1.5; "a"; ""; b"a"; True; None; []; {}; (); #; #; #; #; ?; ?(); [$]; [$, #]; ($, #); {$}; {"a": $};
  $(); $(#); $[0]; $[1:]; $["a"]; $.#; (not $); (-$); ($ + #); ($ or #); ($ and #); ($ if # else #); (lambda: $);
  (lambda it: $); [it for it in $]; {it: # for it in $}; type($); len($); list($); f"{$}"; cast(?, $); (it := $)`);

export const TESTS = list(`
  #; not #; # is None; # is not None; # == #; # != #; # is #; # == 1; # != "a"; # is True; # in (1, 2); # in #;
  # not in ("a", None); isinstance(#, ?); not isinstance(#, ?); isinstance(#, (?, ?)); issubclass(#, ?);
  type(#) is ?; type(#) == ?; callable(#); hasattr(#, "a"); len(#) == 2; len(#) > 1; "a" in #; not ($);
  ($) and #; # or ($); ($) and isinstance(#, ?); # is None or ($)`);

export const PATTERNS = list(`
  None; True; 1; "a"; ?(); ?(it); ?() | None; [it]; [it, *rest]; [$, _]; (); {"a": it}; ($) as it; it`);

export const DECORATORS = list(`
  staticmethod; classmethod; property; abstractmethod; overload; final; override; cache; cached_property;
  contextmanager; dataclass; dataclass(frozen=True); runtime_checkable; #`);

const BUILTIN_CLASSES = list("int; str; float; bool; list; tuple; dict; object");

const HOMES = Object.entries({
  abc: "abstractmethod",
  contextlib: "contextmanager",
  dataclasses: "dataclass",
  functools: "cache; cached_property",
  typing: `Annotated; Any; Awaitable; Callable; ClassVar; Final; Iterable; Iterator; Literal; Mapping; Never; Self;
    Sequence; cast; final; overload; override; runtime_checkable`,
}).flatMap(([module, names]) => list(names).map((name) => ({ module, name })));

/** Names that stand within this many lines of a place are likely to be in scope there. */
const NEARBY_LINES = 5;

function namesNear({ nodes }: Outline, line: number) {
  const callees = new Set(nodes.flatMap((node) => (node.kind === "call" ? node.callee : [])));
  return nodes.flatMap((node) => {
    if (node.line > line || node.line < line - NEARBY_LINES) return [];
    if (node.kind === "function") return node.parameters.map(({ name }) => name);
    return node.kind === "name" && !callees.has(node) ? node.name : [];
  });
}

/** Fills one of the templates for a place on this line. Gives its text, and the imports that it needs. */
export function phrase(program: Outline, pick: Pick, templates: readonly string[], line: number, old = "") {
  const template = pick(templates) ?? "$";
  const names = namesNear(program, line);
  const classes = program.nodes.flatMap((node) => (node.kind === "class" ? node.name : []));
  const text = template.replaceAll(/[$#?]/g, (mark) => {
    if (mark === "$") return old;
    return (mark === "#" ? pick(names) : pick(pick([classes, BUILTIN_CLASSES]) ?? [])) ?? "int";
  });
  const mentions = (where: string, name: string) => new RegExp(`\\b${name}\\b`).test(where);
  const imports: Edit[] = HOMES.filter(({ name }) => mentions(template, name) && !mentions(program.source, name)).map(
    ({ module, name }) => ({ start: 0, end: 0, text: `from ${module} import ${name}\n` }),
  );
  return { text, imports };
}
