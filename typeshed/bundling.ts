/** Puts the compressed stubs into a bundle, in the place of their plain table. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";
import { deflateSync } from "fflate";
import type { CompressedStubs } from "./compressed.ts";
import { STUB_DISTRIBUTIONS, STUBS } from "./generated/stubs.ts";

/** Large enough to compress nearly as well as the whole, and small enough to inflate in well under a millisecond. */
const VOLUME_SIZE = 64_000;

/** Nearly every check needs these, so they share the first volumes. */
const FIRST = "builtins typing _typeshed types abc collections.abc _collections_abc typing_extensions".split(" ");

const HERE = fileURLToPath(new URL(".", import.meta.url));

export const STUBS_NOTICE = /^\/\*!([^]*?)\*\//.exec(readFileSync(`${HERE}generated/stubs.ts`, "utf8"))![1].trim();

function compressStubs(): CompressedStubs {
  const texts = [""];
  const places = new Map<string, [number, number, number]>();
  for (const name of new Set([...FIRST, ...STUBS.keys()])) {
    if (texts[texts.length - 1].length > VOLUME_SIZE) texts.push("");
    const volume = texts.length - 1;
    places.set(name, [volume, texts[volume].length, (texts[volume] += STUBS.get(name)).length]);
  }
  return {
    volumes: texts.map((text) => Buffer.from(deflateSync(Buffer.from(text), { level: 9 })).toString("base64")),
    places: [...STUBS.keys()].map((name) => [name, places.get(name)!]),
  };
}

/** A CommonJS module, which both kinds of bundle can load. */
export function stubsModule(): string {
  const { volumes, places } = compressStubs();
  // An engine reads JSON faster than the same data as code.
  const parsed = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
  const fields = `volumes: ${JSON.stringify(volumes)}, places: ${parsed(places)}, distributions: ${parsed([...STUB_DISTRIBUTIONS])}`;
  return `/*! ${STUBS_NOTICE} */\nmodule.exports = { ${fields} };\n`;
}

const WITH_ZLIB = `(volume) => zlib.inflateRawSync(globalThis.Buffer.from(volume, "base64"), { chunkSize: 1 << 18 }).toString()`;

const INFLATE = {
  // Node's own is several times as fast. It is not imported, since a bundler for the browser would refuse that.
  portable: `import { inflateSync, strFromU8, strToU8 } from "fflate/browser";
    const zlib = globalThis.process?.getBuiltinModule?.("zlib");
    const inflate = zlib ? ${WITH_ZLIB} : (volume) => strFromU8(inflateSync(strToU8(atob(volume), true)));`,
  native: `import zlib from "node:zlib";
    const inflate = ${WITH_ZLIB};`,
};

/** `file` is where the output finds `stubsModule()`. Without it, that is built in. */
export function compressedStubs(inflater: keyof typeof INFLATE, file?: string): Plugin {
  const contents = `${INFLATE[inflater]}
    import stubs from "compressed-stubs";
    import { openStubs } from "./compressed.ts";
    export const STUBS = openStubs(stubs, inflate);
    export const STUB_DISTRIBUTIONS = new Map(stubs.distributions);`;
  return {
    name: "compressed-stubs",
    setup(bundler) {
      bundler.onLoad({ filter: /generated.stubs\.ts$/ }, () => ({ contents, resolveDir: HERE }));
      bundler.onResolve({ filter: /^compressed-stubs$/ }, ({ path }) =>
        file ? { path: file, external: true } : { path, namespace: "stubs" },
      );
      bundler.onLoad({ filter: /./, namespace: "stubs" }, () => ({ contents: stubsModule() }));
    },
  };
}
