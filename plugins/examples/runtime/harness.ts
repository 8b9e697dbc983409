/** The Python that runs one example and says what it raised, on every version from 3.6 on, and the reading of its report. */
import type { Program } from "./programs.ts";
import type { Outcome } from "./record.ts";

/** Long enough for any example on a busy machine, and short enough to notice an endless loop. */
export const TIME_LIMIT_SECONDS = 10;

/** In characters, of what is printed and of an exception's message. */
const MOST_RECORDED = 2000;
/** Leaves room for characters of several bytes, and for paths that masking will shorten. */
export const MOST_BYTES = 32 * MOST_RECORDED;

/** Why a run has no outcome. */
interface Unfinished {
  readonly cause: string;
}

export const TOO_SLOW: Unfinished = { cause: `This example does not finish within ${TIME_LIMIT_SECONDS} seconds` };

export function endedBy(reason: string): Unfinished {
  return { cause: `This example ends the interpreter (${reason})` };
}

export type RunResult = Outcome | Unfinished;

export interface Interpreter {
  readonly name: string;
  /** One at a time. The program may also import from the folders of `searchPath`. */
  run(program: Program, searchPath: readonly string[]): Promise<RunResult>;
  /** Also stops a run that is under way. */
  close(): Promise<void>;
}

/**
 * Defines `run(folder, main, search_path, report)`, which executes the example in the real `__main__` and lets its
 * exception go on. It is given globals of its own with a copy of the builtins, and afterwards calls no module's
 * function, so nothing that an example patches can reach it.
 */
export const HARNESS = String.raw`
import os, site, sys

def described(error):
    places, trace = [], error.__traceback__
    while trace:
        places.append("%s:%s" % (trace.tb_frame.f_code.co_filename, trace.tb_lineno))
        trace = trace.tb_next
    is_syntax = isinstance(error, SyntaxError)
    if is_syntax:
        places.append("%s:%s" % (error.filename, error.lineno))
    try:
        message = str(error.msg if is_syntax else error)
    except BaseException:
        message = "<exception str() failed>"
    kind = type(error)
    name = kind.__qualname__ if kind.__module__ in ("builtins", "__main__") else "%s.%s" % (kind.__module__, kind.__qualname__)
    text = "\n".join(dict.fromkeys(places)) + "\0" + name + (": " + message if message else "")
    return text.encode("utf-8", "backslashreplace")[:${MOST_BYTES}]

def run(folder, main, search_path, report):
    # Otherwise what is already imported would hide the example's own modules of the same names.
    own = {name.split(".")[0] for name in os.listdir(folder)} - {"__main__", *sys.builtin_module_names}
    for name in [name for name in sys.modules if name.split(".")[0] in own]:
        del sys.modules[name]
    os.chdir(folder)
    site.setquit(), site.sethelper(), site.setcopyright()
    packages = os.path.join(folder, "site-packages")
    sys.path[:] = [folder, *search_path, *filter(None, sys.path), packages]
    os.environ["PYTHONPATH"] = os.pathsep.join([*search_path, packages])
    sys.argv[:] = [main]
    path = os.path.join(folder, *main.split("/"))
    scope = vars(sys.modules["__main__"])
    scope.update(__file__=path, __cached__=None, __package__=".".join(main.split("/")[:-1]) or None)
    with open(path, "rb") as file:
        source = file.read()
    getpid, pid = os.getpid, os.getpid()
    try:
        exec(compile(source, path, "exec", dont_inherit=True), scope)
    except BaseException as error:
        # A process that the example forked ends here too.
        if getpid() == pid and not (isinstance(error, SystemExit) and error.code in (None, 0)):
            report(described(error))
        raise
`;

/** The expression that executes a text such as `HARNESS` out of an example's reach. */
export function apart(text: string): string {
  return `exec(${JSON.stringify(text)}, {"__builtins__": vars(__import__("builtins")).copy()})`;
}

/** What a run left, with the paths that the interpreter saw. */
export interface Traces {
  readonly printed: string;
  /** What the harness reported, or nothing. */
  readonly report: string;
  readonly folder: string;
  readonly searchPath: readonly string[];
  readonly standardLibrary: string;
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length <= MOST_RECORDED ? text : `${characters.slice(0, MOST_RECORDED).join("")}...`;
}

/** Paths and addresses are masked, since they differ by machine. */
export function outcomeOf({ printed, report, folder, searchPath, standardLibrary }: Traces): Outcome {
  const separator = folder.startsWith("/") ? "/" : "\\";
  const masked = (text: string): string =>
    [folder, ...searchPath]
      .sort((a, b) => b.length - a.length)
      .reduce((rest, path) => rest.replaceAll(path + separator, "").replaceAll(path, "."), text)
      .replaceAll(standardLibrary, "...")
      .replace(/(?<= at )0x[\da-f]+/gi, "0x...");
  const [places, ...raised] = report.split("\0");
  const at = places.split("\n").filter((place) => place.startsWith(folder + separator));
  const text = masked(separator === "/" ? printed : printed.replaceAll("\r\n", "\n")).trimEnd();
  return {
    ...(report && {
      raised: shortened(masked(raised.join("\0"))),
      at: at.map((place) => masked(place).replaceAll(separator, "/")),
    }),
    ...(text && { printed: shortened(text) }),
  };
}
