/** The ways in which mypy's copy of typeshed differs from upstream, where users can see it. */

export interface Adjustment {
  readonly name: string;
  readonly module: string;
  /** Each must change the text, or packing fails. */
  readonly edits: readonly (readonly [pattern: RegExp, replacement: string])[];
}

/** `class map(Generic[T])` becomes `class map(Iterator[X], Generic[T])`, where `__next__` gives `X`. */
function inheritIterator(names: string): Adjustment["edits"][number] {
  return [
    new RegExp(String.raw`(class (?:${names})\()(Generic\[[^]*?def __next__\(self\) -> (.*): \.\.\.)`, "g"),
    "$1Iterator[$3], $2",
  ];
}

export const ADJUSTMENTS: readonly Adjustment[] = [
  {
    name: "str has no LiteralString overloads",
    module: "builtins",
    edits: [[/@overload\s+def (\w+)\(\s*self: LiteralString[^]*?: \.\.\..*\s+@overload\s+(?=def \1\()/g, ""]],
  },
  {
    name: "typing_extensions has its own TypeVarTuple until 3.15",
    module: "typing_extensions",
    edits: [
      [/^ +TypeVarTuple as TypeVarTuple,\n(?= +get_protocol_members)/m, ""],
      [
        /^( {4}@final\n {4}class TypeVarTuple:[^]*?\n\n)((?: {4}.*\n)+)/m,
        "$2\nif sys.version_info >= (3, 15):\n    from typing import TypeVarTuple as TypeVarTuple\nelse:\n$1",
      ],
    ],
  },
  {
    name: "typing_extensions has its own TypedDict",
    module: "typing_extensions",
    edits: [
      [/^ +TypedDict as TypedDict,\n/m, ""],
      [/^OrderedDict = _Alias\(\)$/m, "TypedDict: _SpecialForm\n\n$&"],
    ],
  },
  {
    name: "__subclasses__ needs to know the class",
    module: "builtins",
    edits: [[/(def __subclasses__)\(self: _typeshed\.Self\).*/, "$1(self: type[_T]) -> list[type[_T]]: ..."]],
  },
  {
    name: "the first overload of sum takes only bool",
    module: "builtins",
    edits: [[/(def sum\(iterable: Iterable\[bool) \| _LiteralInteger/, "$1"]],
  },
  {
    name: "the iterators of builtins inherit Iterator",
    module: "builtins",
    edits: [inheritIterator("map|zip|filter|enumerate|reversed")],
  },
  {
    name: "reversed gives whatever __reversed__ does",
    module: "builtins",
    edits: [
      [/(?<=class reversed\(.*|class reversed\((?:.*\n){1,8}.*__next__.*)\b_T\b/g, "_T_co"],
      [/sequence: Reversible\[_T\], \/\) -> Iterator\[_T\]/, "sequence: _SupportsReversed[_T], /) -> _T"],
      [/(sequence: SupportsLenAndGetItem)\[_T\], \/\) -> Iterator\[_T\]/, "$1[_T_co], /) -> Self"],
      [/$/, "\nclass _SupportsReversed(Protocol[_T_co]):\n    def __reversed__(self) -> _T_co: ...\n"],
    ],
  },
  {
    name: "the guards of inspect give the abstract kinds of generator and coroutine",
    module: "inspect",
    edits: [[/(TypeGuard\[Callable\[(?:_P|\.\.\.), (?:AsyncGenerator|Generator|Coroutine))Type/g, "$1"]],
  },
  {
    name: "copy.replace takes the parameters of __replace__",
    module: "copy",
    edits: [
      [/^_RT_co = /m, 'from typing_extensions import ParamSpec\n_P = ParamSpec("_P")\n$&'],
      [/(Protocol|_SupportsReplace)\[_RT_co/g, "$1[_P, _RT_co"],
      [/(?:\*_: Any, )?\*\*changes: Any/g, "*_: _P.args, **changes: _P.kwargs"],
    ],
  },
  {
    name: "typing_extensions has sentinel, of which Sentinel is the older name",
    module: "typing_extensions",
    edits: [
      [
        /^class Sentinel:\n.*/m,
        "Sentinel = sentinel\n\nclass sentinel:\n    def __init__(self, name: str, /, *, repr: str | None = None) -> None: ...",
      ],
      [/^ +"Sentinel",$/m, '$&\n    "sentinel",'],
    ],
  },
  {
    name: "getaddrinfo pairs each family with its kind of address",
    module: "socket",
    edits: [
      [
        /(def getaddrinfo\([^]*?-> )list\[.*\]/,
        "$1list[tuple[Literal[AddressFamily.AF_INET], SocketKind, int, str, tuple[str, int]] | " +
          "tuple[Literal[AddressFamily.AF_INET6], SocketKind, int, str, tuple[str, int, int, int] | tuple[int, bytes]]]",
      ],
    ],
  },
  { name: "the classes of itertools inherit Iterator", module: "itertools", edits: [inheritIterator(String.raw`\w+`)] },
  {
    name: "the | of dict tries an operand of its own type first",
    module: "builtins",
    edits: [
      [
        /^( +)(?:@overload\n +)?def (__r?or__)\(self, value: dict\[_T1, _T2\], \/\) -> dict\[_KT \| _T1, _VT \| _T2\]: \.\.\.$(?!\n +@overload\n.*frozendict)/gm,
        "$1@overload\n$1def $2(self, value: dict[_KT, _VT], /) -> dict[_KT, _VT]: ...\n" +
          "$1@overload\n$1def $2(self, value: dict[_T1, _T2], /) -> dict[_KT | _T1, _VT | _T2]: ...",
      ],
    ],
  },
  {
    name: "Container is covariant, and its __contains__ takes object",
    module: "typing",
    edits: [
      [/class Container\(Protocol\[\w+\]\)/, "class Container(Protocol[_T_co])"],
      [/x: _ContainerT_contra/, "x: object"],
      [/(class Collection\(.*)Container\[Any\]/, "$1Container[_T_co]"],
    ],
  },
  ...["typing", "typing_extensions"].map((module) => ({
    name: `Protocol of ${module} is a class object`,
    module,
    edits: [[/^Protocol: _SpecialForm/m, "class _Protocol: ...\n\nProtocol: type[_Protocol]"] as const],
  })),
  {
    name: "Coroutine is a protocol",
    module: "typing",
    edits: [
      [/(class Coroutine\(.*)Generic(.*\n) +__name__: str\n +__qualname__: str\n/, "@runtime_checkable\n$1Protocol$2"],
    ],
  },
  {
    name: "operator.add and its kin take Any",
    module: "_operator",
    edits: [[/@overload\ndef (add|sub|mul|mod)\(.*\n@overload\ndef \1\(.*/g, "def $1(a: Any, b: Any, /) -> Any: ..."]],
  },
  {
    name: "contextmanager over an Iterator is not deprecated",
    module: "contextlib",
    edits: [[/@overload\ndef ((?:async)?contextmanager)\(.*\n@overload\n@deprecated\([^]*?\n\)\n(?=def \1\()/g, ""]],
  },
];

export function adjust(source: string, { name, module, edits }: Adjustment): string {
  return edits.reduce((text, [pattern, replacement]) => {
    const changed = text.replace(pattern, replacement);
    if (changed === text)
      throw new Error(
        `The adjustment "${name}" no longer applies to the stub of ${module}: nothing matches ${pattern}`,
      );
    return changed;
  }, source);
}
