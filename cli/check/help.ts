/** What `typeproof check --help` and `--version` print. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export function version(): string {
  // In the bundle, `import.meta.url` is a path; and the manifest is not as far up from each copy of this file.
  let folder = import.meta.url.startsWith("file:") ? fileURLToPath(import.meta.url) : import.meta.url;
  while (!existsSync(join(folder, "package.json"))) folder = dirname(folder);
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { version: string };
  return `typeproof ${manifest.version} (follows mypy 2.4.0)`;
}

export const HELP = `Usage: typeproof check [flags] [FILE | FOLDER]...
       typeproof check [flags] (-m MODULE | -p PACKAGE)...
       typeproof check [flags] -c PROGRAM

Checks Python code, with mypy's flags, config files and output. With nothing named, it takes
"files", "packages" and "modules" from the config file. @FILE stands for the lines of FILE.
A switch has an opposite: --no-X for --X, --allow-X for --disallow-X, --hide-X for --show-X.

What to check:
  -m, --module MODULE             This module
  -p, --package PACKAGE           This package and all under it
  -c, --command PROGRAM           This text, as __main__
  --exclude PATTERN               Leave out of folders what this Python regular expression finds
  --exclude-gitignore             Leave out what .gitignore files do
  --explicit-package-bases        Count module names from the working folder and MYPYPATH
  --scripts-are-modules           Name a file without .py after itself, not __main__
  --shadow-file FILE OTHER        Read OTHER in place of FILE
  --config-file FILE              Default: mypy.ini, .mypy.ini, pyproject.toml or setup.cfg, here or above
  --warn-unused-configs           Name the config file's sections that match no module

Imports:
  --python-executable PYTHON      Whose packages are installed; default: VIRTUAL_ENV's, else python3
  --no-site-packages              Search no installed packages
  --no-silence-site-packages      Show errors inside installed packages
  --no-namespace-packages         A package needs an __init__.py
  --ignore-missing-imports        Take a module that is missing or untyped as Any
  --follow-untyped-imports        Read installed packages that have no py.typed
  --follow-imports HOW            normal, silent, skip or error

Target:
  --python-version 3.N            3.10 or later; default: 3.14
  --platform NAME                 The value of sys.platform; default: linux
  --always-true NAME              Take this name as true in conditions
  --always-false NAME             Take this name as false in conditions

Strictness:
  --strict                        All that are marked * below
  --check-untyped-defs          * Check the bodies of functions without annotations
  --disallow-untyped-defs       * Every function must be fully annotated
  --disallow-incomplete-defs    * No function may be partly annotated
  --disallow-untyped-calls      * Annotated code may not call functions without annotations
  --untyped-calls-exclude NAME    Except those of this package, module or class
  --disallow-untyped-decorators * A decorator may not erase a function's type
  --disallow-any-generics       * A generic type needs its arguments
  --disallow-subclassing-any    * A base class may not be Any
  --disallow-any-unimported       No type may be Any for want of an import
  --disallow-any-decorated        No Any in a decorated function's type
  --disallow-any-explicit         No written Any
  --disallow-any-expr             No expression of type Any
  --no-implicit-reexport        * An imported name is private unless it is exported
  --strict-equality             * Reject comparisons of types that cannot be equal
  --strict-equality-for-none      Comparisons with None too
  --extra-checks                * Sound rules that much real code breaks
  --warn-redundant-casts        * A cast that changes nothing
  --warn-unused-ignores         * An ignore comment that hides nothing
  --warn-return-any             * Any returned where a type is declared
  --warn-unreachable              Code that cannot run
  --check-unreachable             Check such code all the same
  --enable-error-code CODE        Turn a code on
  --enable-incomplete-feature F   InlineTypedDict or PreciseTupleTypes

Leniency:
  --disable-error-code CODE       Turn a code off
  --implicit-optional             A default of None makes a parameter optional
  --no-strict-optional            None fits every type
  --no-strict-bytes               bytearray and memoryview count as bytes
  --no-warn-no-return             A function may end without a return
  --no-local-partial-types        Infer an empty collection's or None's type from any scope
  --allow-untyped-globals         Such a global needs no annotation
  --allow-redefinition            A variable may take a new type (also --allow-redefinition-new)
  --allow-redefinition-old        The same, but only once it has been read, and in the same block
  --report-deprecated-as-note     A deprecation is no error
  --deprecated-calls-exclude NAME Say nothing of deprecations in this package, module or class

Output:
  --pretty                        Wrap messages, and show the source with a marker
  --show-column-numbers           Add the column
  --show-error-end                Add the column, and where the error ends
  --show-error-context            Name the enclosing class or function, and the importing modules
  --show-error-code-links         Link each code to mypy's documentation, once
  --show-absolute-path            Print whole paths
  --hide-error-codes              Leave out the [code]
  --no-error-summary              Leave out the last line
  --no-color-output               No colour, as with NO_COLOR; FORCE_COLOR=1 keeps it in a pipe
  -O, --output json               One JSON object a line
  --junit-xml FILE                Also write a JUnit report
  --junit-format HOW              global, or per_file
  -h, --help                      This text
  -V, --version                   The version

Accepted and without effect; there is no cache, and one process:
  --cache-dir DIR --cache-fine-grained --debug-cache --disable-expression-cache --fast-exit
  --fast-module-lookup --fixed-format-cache --incremental --interactive
  --non-interactive -n, --num-workers N --pdb --raise-exceptions --show-traceback --tb
  --skip-cache-mtime-checks --skip-version-check --sqlite-cache
  --disable-bytearray-promotion --disable-memoryview-promotion

Accepted with a warning that they are not done:
  --install-types --any-exprs-report --cobertura-xml-report --html-report --linecount-report
  --linecoverage-report --lineprecision-report --txt-report --xml-report --xslt-html-report
  --xslt-txt-report --strict-concatenate --soft-error-limit N --warn-incomplete-stub
  -v, -vv, --verbose --no-native-parser (whose opposite is --native-parser)

Exit code 0: no error; 1: errors; 2: the check could not be finished.`;
