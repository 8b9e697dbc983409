/** Where Python's documentation describes a name. A test holds these rules against the real inventory. */
import { classNamedBy } from "../../../checker/semantics/lookup.ts";
import { findInStubs, MINOR_VERSIONS, type StubName } from "./stubs.ts";
import { mroOf } from "../../../checker/types/queries.ts";

export interface Target {
  readonly url: string;
  /** Its name is shown with `()`. */
  readonly isFunction: boolean;
}

const words = (text: string): string[] => text.trim().split(/\s+/);

/** From "page: name name ..." to each name's page. */
function pagesOf(table: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(table).flatMap(([page, names]) => words(names).map((name) => [name, page] as const)));
}

const OPERATORS = words("add sub mul matmul truediv floordiv mod pow lshift rshift and xor or");

/** The language's hooks, which are documented under `object` although `object` does not have them. */
const HOOKS = {
  "reference/datamodel": `${OPERATORS.flatMap((name) => [name, `r${name}`, `i${name}`]).join(" ")}
    abs aenter aexit aiter anext await bool buffer bytes call ceil class_getitem complex contains del delattr delete
    delitem dir divmod enter eq exit float floor format ge get getattr getattribute getitem gt hash index init
    init_subclass int invert iter le len length_hint lt match_args missing mro_entries ne neg new pos rdivmod
    release_buffer repr reversed round set set_name setattr setitem slots str trunc`,
  "library/pickle": "getnewargs getnewargs_ex getstate reduce reduce_ex setstate",
};
const HOOK_PAGES = new Map([...pagesOf(HOOKS)].map(([name, page]) => [`object.__${name}__`, page]));

/** Documented names that no stub declares. */
const UNDECLARED = new Map([
  ...HOOK_PAGES,
  ...pagesOf({
    "library/constants": "None True False __debug__",
    "reference/expressions": "generator.__next__ generator.close generator.send generator.throw",
    "library/stdtypes": "iterator.__iter__ iterator.__next__ contextmanager.__enter__ contextmanager.__exit__",
  }),
]);

export const UNDECLARED_NAMES = [...UNDECLARED.keys()];

const BUILTIN_PAGES = pagesOf({
  constants: "Ellipsis NotImplemented copyright credits exit license quit",
  stdtypes: "bytearray bytes dict frozenset list memoryview range set str tuple",
});

/** The modules within packages that have a page of their own name. Any other is described with its package. */
const SUBMODULE_PAGES = new Set(
  words(`collections.abc compression.zstd concurrent.futures concurrent.interpreters curses.ascii curses.panel
    email.charset email.contentmanager email.encoders email.errors email.generator email.header email.headerregistry
    email.iterators email.message email.mime email.parser email.policy email.utils html.entities html.parser
    http.client http.cookiejar http.cookies http.server importlib.metadata importlib.resources importlib.resources.abc
    logging.config logging.handlers multiprocessing.shared_memory os.path string.templatelib tkinter.colorchooser
    tkinter.dnd tkinter.font tkinter.messagebox tkinter.scrolledtext tkinter.tix tkinter.ttk unittest.mock urllib.error
    urllib.parse urllib.request urllib.robotparser xml.dom xml.dom.minidom xml.dom.pulldom xml.sax xml.sax.handler
    xmlrpc.client xmlrpc.server`),
);

/** The modules whose page has another name. */
const MODULE_PAGES = pagesOf({
  codecs: "encodings",
  dialog: "tkinter.commondialog tkinter.filedialog tkinter.simpledialog",
  profile: "cProfile pstats",
  pyexpat: "pyexpat xml.parsers.expat",
  "2to3": "lib2to3",
  "../distutils/apiref": "distutils",
  "asyncio-subprocess": "asyncio.subprocess",
  "urllib.request": "urllib.response",
  "xml.etree.elementtree": "xml.etree",
  "xml.sax.reader": "xml.sax.xmlreader",
  "xml.sax.utils": "xml.sax.saxutils",
});

const UNDOCUMENTED_MODULES = new Set(
  words(`antigravity genericpath mypy_extensions nt ntpath nturl2path opcode posixpath pydoc_data sre_compile
    sre_constants sre_parse this typing_extensions xxlimited`),
);

/** Names that are described away from their module's page. */
const NAME_PAGES = pagesOf({
  "email.compat32-message": "email.message.Message",
  "email.parser":
    "email.message_from_binary_file email.message_from_bytes email.message_from_file email.message_from_string",
  "logging.handlers": "logging.FileHandler logging.NullHandler logging.StreamHandler",
  "multiprocessing.shared_memory": "multiprocessing.managers.SharedMemoryManager",
  "asyncio-sync": "asyncio.BrokenBarrierError",
  "asyncio-future": "asyncio.ensure_future",
  "asyncio-protocol": "asyncio.SubprocessTransport",
});

/** asyncio has a page for each topic, which the name or else its defining module gives away. */
const ASYNCIO_TOPICS: readonly (readonly [RegExp, string])[] = [
  [/Policy$|_policy$|ChildWatcher$|_child_watcher$/, "policy"],
  [/\._(?:enter|leave|register|unregister)_task$/, "extending"],
  [/events\.|_loop$/, "eventloop"],
  [/\.exceptions\.|Timeout(?=Error)/, "exceptions"],
  [/future/i, "future"],
  [/\.(?:protocols|transports)\./, "protocol"],
  [/\.queues\./, "queue"],
  [/\.runners\./, "runner"],
  [/\.streams\./, "stream"],
  [/\.subprocess\./, "subprocess"],
  [/\.locks\./, "sync"],
  [/\.graph\./, "graph"],
  [/^/, "task"],
];

function pageOfBuiltin({ parts: [name, member], definitions }: StubName): string {
  if (mroOf(classNamedBy(definitions[0])).some(({ fullName }) => fullName === "builtins.BaseException"))
    return "exceptions";
  if (member && ["object", "type", "function", "slice"].includes(name) && /^__|^indices$|^mro$/.test(member))
    return "../reference/datamodel";
  if (member && (name === "int" || name === "float")) return "stdtypes";
  return BUILTIN_PAGES.get(name) ?? "functions";
}

function pageOfModule(module: string): string {
  const hasOwnPage = SUBMODULE_PAGES.has(module) || !module.includes(".");
  return MODULE_PAGES.get(module) ?? (hasOwnPage ? module : pageOfModule(module.slice(0, module.lastIndexOf("."))));
}

/** From the folder `library/`. */
function pageOf(found: StubName): string {
  const { module, parts, definitions } = found;
  if (module === "builtins" && parts.length > 0) return pageOfBuiltin(found);
  const moved = NAME_PAGES.get(`${module}.${parts[0]}`);
  if (moved) return moved;
  if (module === "asyncio" && parts.length > 0) {
    const origin = `${definitions[0].moduleName}.${parts[0]}`;
    return `asyncio-${ASYNCIO_TOPICS.find(([pattern]) => pattern.test(origin))?.[1]}`;
  }
  return pageOfModule(module);
}

function urlOf(minor: number, page: string, anchor: string): string {
  return new URL(`${page}.html#${anchor}`, `https://docs.python.org/3.${minor}/library/`).href;
}

/** Sphinx makes anchors start with a letter. */
function anchorOf(name: string): string {
  return name.replace(/^_+/, "");
}

/** Of the standard library's stubs, these have no page in Python's documentation. */
export function isUndocumented(name: string): boolean {
  const [first] = name.split(".");
  return UNDOCUMENTED_MODULES.has(first) || /^_(?!_|thread$)/.test(first);
}

export function findInPythonDocs(written: string): Target | undefined {
  const name = written.replace(/^builtins\./, "");
  const page = UNDECLARED.get(name);
  if (page) {
    const isFunction = name.includes(".") && !/__(?:slots|match_args)__/.test(name);
    return { url: urlOf(MINOR_VERSIONS[0], `../${page}`, anchorOf(name)), isFunction };
  }
  const found = isUndocumented(name) ? undefined : findInStubs(name);
  if (!found) return undefined;
  const { minor, module, parts, definitions } = found;
  // Every module has these, and so `builtins` seems to.
  if (/^__\w+__$/.test(name) && definitions[0]?.kind === "variable")
    return { url: urlOf(minor, "../reference/datamodel", `module.${name}`), isFunction: false };
  // The methods of the abstract classes have no entries of their own.
  const described = module === "collections.abc" ? `${module}.${parts[0]}` : name;
  const definition = definitions.at(-1);
  const callable = definition?.kind === "decorated" ? definition.function : definition;
  return {
    url: urlOf(minor, pageOf(found), definition ? anchorOf(described) : `module-${module}`),
    isFunction: (callable?.kind === "function" || callable?.kind === "overloaded") && !callable.isProperty,
  };
}
