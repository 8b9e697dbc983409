/** Says why a module cannot be had: it lacks stubs, it lacks types, or it is not there and may be misspelt. */
import { STUB_DISTRIBUTIONS, STUBS } from "../../typeshed/generated/stubs.ts";
import * as messages from "../diagnostics/messages/program.ts";
import { similarNames } from "../diagnostics/spelling.ts";
import type { Library } from "../types/symbols.ts";
import { ancestorsOf, isInstalledUntyped, type SearchPath } from "./finder.ts";

/** The packages that mypy is seen to suggest, besides the standard library. */
const POPULAR_PACKAGES =
  `PIL aiobotocore aiohttp aiosignal annotated_types anyio attrs awscli boto3 botocore cachetools certifi cffi charset_normalizer
  click colorama cryptography dateutil dotenv et_xmlfile filelock frozenlist fsspec google greenlet grpc h11 httpcore httpx idna
  importlib_metadata iniconfig jinja2 jmespath jsonschema markdown_it markupsafe mdurl multidict numpy oauthlib openpyxl
  opentelemetry packaging pandas pathspec pip platformdirs pluggy propcache protobuf psutil pyarrow pyasn1 pycparser pydantic
  pydantic_core pygments pyparsing pytest pytz referencing requests requests_oauthlib rich rpds rsa s3fs s3transfer scipy
  setuptools six sqlalchemy starlette tomli tqdm trove_classifiers typing_extensions typing_inspection tzdata urllib3 virtualenv
  wheel wrapt yaml yarl zipp`.split(/\s+/);

function guessesFor(name: string, library: Library): string[] {
  const [top] = name.split(".");
  const standard = [...STUBS.keys()].filter((each) => /^[^_][^.]*$/.test(each) && each !== "mypy_extensions");
  const known = new Set([...standard, ...POPULAR_PACKAGES]);
  if (top.startsWith("_") || POPULAR_PACKAGES.includes(top) || library.findModule(top)) return [];
  return similarNames(top, known).filter((each) => !STUBS.has(each) || library.findModule(each));
}

export function missingModule(
  search: SearchPath,
  name: string,
  loaded: ReadonlyMap<string, unknown>,
  library: Library,
): messages.ImportFailure {
  const distribution = [name, ...ancestorsOf(name)]
    .map((each) => (loaded.has(each) || STUBS.has(each) ? undefined : STUB_DISTRIBUTIONS.get(each)))
    .find(Boolean);
  if (distribution) return messages.stubsNotInstalled(name, distribution);
  if (isInstalledUntyped(search, name)) return messages.installedWithoutTypes(name);
  return messages.moduleNotFound(name, guessesFor(name, library));
}
