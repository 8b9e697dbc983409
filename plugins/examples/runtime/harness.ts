/** The Python that runs one example and reports its outcome. It must work on every version from 3.6 on. */
import type { Program } from "./programs.ts";
import type { Outcome } from "./record.ts";

/** Long enough for any example on a busy machine, and short enough to notice an endless loop. */
export const TIME_LIMIT_SECONDS = 10;

/** Why a run has no outcome. */
interface Unfinished {
  readonly cause: string;
}

export const TOO_SLOW: Unfinished = { cause: `This example does not finish within ${TIME_LIMIT_SECONDS} seconds` };

export type RunResult = Outcome | Unfinished;

export interface Interpreter {
  readonly name: string;
  /** One at a time. The program may also import from the folders of `searchPath`. */
  run(program: Program, searchPath: readonly string[]): Promise<RunResult>;
  close?(): Promise<void>;
}

/** Defines `run(folder, main, search_path)`, which returns an `Outcome` as JSON. Paths and addresses are masked, since they differ by machine. */
export const HARNESS = String.raw`
import sys
started_with = set(sys.modules)
import io, json, os, re, site

MOST_PRINTED = 2000

class Printed(io.BytesIO):
    def write(self, data):
        if self.tell() <= 8 * MOST_PRINTED:
            super().write(data)
        return len(data)

    def close(self):
        pass

def run(folder, main, search_path):
    library = os.path.dirname(os.__file__)
    def masked(text):
        for path in sorted([folder] + search_path, key=len, reverse=True):
            text = text.replace(path + os.sep, "").replace(path, ".")
        return re.sub(r"(?<= at )0x[0-9a-fA-F]+", "0x...", text.replace(library, "..."))

    def within(path, line):
        inside = isinstance(path, str) and path.startswith(folder + os.sep)
        return ["%s:%s" % (masked(path).replace(os.sep, "/"), line)] if inside else []

    # Otherwise what this harness imported would hide the example's own modules of the same names.
    own = {name.split(".")[0] for name in os.listdir(folder)} - started_with
    for name in [name for name in sys.modules if name.split(".")[0] in own]:
        del sys.modules[name]
    os.chdir(folder)
    site.setquit()
    sys.path[:] = [folder] + search_path + [path for path in sys.path if path] + [os.path.join(folder, "site-packages")]
    path = os.path.join(folder, *main.split("/"))
    module = sys.modules["__main__"] = type(sys)("__main__")
    module.__file__, module.__package__ = path, ".".join(main.split("/")[:-1]) or None
    printed = Printed()
    sys.argv, sys.stdin = [main], io.StringIO()
    sys.stdout = io.TextIOWrapper(printed, "utf-8", "backslashreplace", "\n", write_through=True)
    outcome = {}
    try:
        with open(path, "rb") as source:
            code = compile(source.read(), path, "exec", dont_inherit=True)
        exec(code, module.__dict__)
    except BaseException as error:
        if not (isinstance(error, SystemExit) and error.code in (None, 0)):
            places, trace = [], error.__traceback__
            while trace:
                places += within(trace.tb_frame.f_code.co_filename, trace.tb_lineno)
                trace = trace.tb_next
            is_syntax = isinstance(error, SyntaxError)
            places += within(error.filename, error.lineno) if is_syntax else []
            kind, message = type(error), str(error.msg if is_syntax else error)
            prefix = "" if kind.__module__ in ("builtins", "__main__") else kind.__module__ + "."
            outcome["raised"] = masked(prefix + kind.__qualname__ + (": " + message if message else ""))
            outcome["at"] = sorted(set(places), key=places.index)
    text = masked(printed.getvalue().decode("utf-8", "replace")).rstrip()
    if text:
        outcome["printed"] = text if len(text) <= MOST_PRINTED else text[:MOST_PRINTED] + "..."
    return json.dumps(outcome)
`;
