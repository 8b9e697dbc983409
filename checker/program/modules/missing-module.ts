/** Says why a module cannot be had: it lacks stubs, it lacks types, or it is not there and may be misspelt. */
import { STUB_DISTRIBUTIONS, STUBS } from "../../../typeshed/generated/stubs.ts";
import * as messages from "../../diagnostics/messages/program.ts";
import { similarNames } from "../../diagnostics/spelling.ts";
import type { Library } from "../../types/symbols.ts";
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

/** Where mypy's hints differ from what typeshed now publishes: stubs that it does not know, and others that it does. */
const UNKNOWN_STUBS = new Set(
  "behave datauri google._upb._message ibm_db_ctx kafka pika pyphen resampy scp tinycss2 webtest".split(" "),
);
const OTHER_STUBS = new Map([
  ...["lxml", "pandas", "scipy"].map((name) => [name, `${name}-stubs`] as const),
  ...["backports.ssl_match_hostname", "passlib", "s2clientprotocol", "ujson"].map(
    (name) => [name, `types-${name}`] as const,
  ),
  ["paho.mqtt", "types-paho-mqtt"],
  ["pyrfc3339", "types-pyRFC3339"],
  ["sass", "types-libsass"],
]);

function distributionOf(name: string): string | undefined {
  return STUBS.has(name) || UNKNOWN_STUBS.has(name)
    ? undefined
    : (OTHER_STUBS.get(name) ?? STUB_DISTRIBUTIONS.get(name));
}

function guessesFor(name: string, library: Library): string[] {
  const [top] = name.split(".");
  const standard = [...STUBS.keys()].filter((each) => /^[^_][^.]*$/.test(each) && each !== "mypy_extensions");
  const known = new Set([...standard, ...POPULAR_PACKAGES]);
  if (top.startsWith("_")) return [];
  known.delete(top);
  return similarNames(top, known).filter((each) => !STUBS.has(each) || library.findModule(each));
}

export function missingModule(
  search: SearchPath,
  name: string,
  isLoaded: (name: string) => boolean,
  library: Library,
): messages.ImportFailure {
  const distribution = [name, ...ancestorsOf(name)]
    .map((each) => (isLoaded(each) ? undefined : distributionOf(each)))
    .find(Boolean);
  if (distribution) return messages.stubsNotInstalled(name, distribution);
  if (isInstalledUntyped(search, name)) return messages.installedWithoutTypes(name);
  return messages.moduleNotFound(name, guessesFor(name, library));
}
