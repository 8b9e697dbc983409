/** The Python that runs mypy again and again, since starting mypy costs more than checking an example. */

/** One line of its input. */
export interface DriverRequest {
  readonly words: readonly string[];
  readonly library: readonly string[];
  readonly installed: readonly string[];
  /** Where plugins that are named as modules may lie, besides mypy's own environment and `installed`. */
  readonly plugins: readonly string[];
}

/** One line of its output. */
export interface DriverAnswer {
  readonly output: string;
  readonly errors: string;
  readonly status: number;
  readonly read: Reading;
}

/** What a run depended on, but for the example and mypy itself. */
export interface Reading {
  /** Sources and plugins. */
  readonly files: readonly string[];
  /** Those in which a module was looked for. */
  readonly folders: readonly string[];
}

/** It starts in a folder that holds `example` and `packages`, and removes that folder however it is ended. */
export const DRIVER = String.raw`
import sys
sys.path[:] = filter(None, sys.path)
sys.dont_write_bytecode = True
import importlib, json, os, shutil, signal, sysconfig, traceback, venv

home = os.getcwd()
# A plugin may print or read.
requests, answers = os.fdopen(os.dup(0), encoding="utf-8"), os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
os.environ.pop("PYTHONPATH", None)

def leave(*_):
    os.chdir(os.path.dirname(home))
    shutil.rmtree(home, ignore_errors=True)
    os._exit(0)

environments = {}

def python_with(installed):
    """An empty virtual environment hides what is installed beside mypy. mypy asks each Python for its path only once."""
    if installed not in environments:
        base = os.path.join(home, "environment-%d" % len(environments))
        windows = os.name == "nt"
        venv.create(base, symlinks=not windows)
        packages = sysconfig.get_path("purelib", "nt" if windows else "posix_prefix", {"base": base, "platbase": base})
        # In ASCII, since Python before 3.13 reads the file in the encoding of the locale, which on Windows is seldom UTF-8.
        with open(os.path.join(packages, "typeproof.pth"), "w", encoding="ascii") as file:
            file.write("import sys; sys.path[:] = dict.fromkeys(sys.path + %a)" % [os.path.join(home, "packages"), *installed])
        environments[installed] = os.path.join(base, "Scripts/python.exe" if windows else "bin/python")
    return environments[installed]

def is_installed(path):
    return path.startswith(os.path.dirname(os.__file__) + os.sep) or "-packages" + os.sep in path

def drop_plugins(kept):
    """Those of the project are imported anew by each run, since they may have been edited."""
    for name in set(sys.modules) - kept:
        path = getattr(sys.modules[name], "__dict__", {}).get("__file__")
        if isinstance(path, str) and path.endswith(".py") and not is_installed(path) and not path.startswith(ours):
            del sys.modules[name]
            yield path

def run(words, library, installed, plugins):
    words = ["--python-executable", python_with(tuple(installed)), *words]
    os.environ["MYPYPATH"] = os.pathsep.join(library)
    path, modules = sys.path[:], set(sys.modules)
    sys.path += plugins + installed
    importlib.invalidate_caches()
    sources.clear()
    searched.clear()
    os.chdir(os.path.join(home, "example"))
    try:
        output, errors, status = api.run(words)
    except Exception:
        output, errors, status = "", traceback.format_exc(), 2
    read = {"files": foreign([*sources, *drop_plugins(modules)]), "folders": foreign(filter(os.path.isdir, [*searched]))}
    os.chdir(home)
    sys.path[:] = path
    return {"output": output, "errors": errors, "status": status, "read": read}

def noting_stat(path, *arguments, stat=os.stat, **options):
    """mypy looks at each source before it reads it or trusts its cache. The reading itself is not done by Python."""
    is_source = isinstance(path, str) and path.endswith((".py", ".pyi"))
    if is_source:
        searched.add(os.path.dirname(path))
    found = stat(path, *arguments, **options)
    if is_source:
        sources.add(path)
    return found

def foreign(paths):
    return [each for each in map(os.path.abspath, paths) if not (each + os.sep).startswith((home + os.sep, ours))]

try:
    for name in "SIGINT", "SIGTERM", "SIGHUP":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), leave)
    from mypy import api
    ours = os.path.dirname(api.__file__) + os.sep
    sources, searched = set(), set()
    os.stat = noting_stat
    for line in requests:
        print(json.dumps(run(**json.loads(line))), file=answers, flush=True)
except Exception:
    traceback.print_exc()
finally:
    leave()
`;
