import { pathToFileURL, URL } from "node:url";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Lowest first. A folder may import only from those before it. */
const STAGES = [
  "syntax",
  "types",
  "diagnostics",
  "relations",
  "semantics",
  "inference",
  "flow",
  "statements",
  "program",
];
const LAYERS = [
  "typeshed",
  ...STAGES.map((stage) => `checker/${stage}`),
  "checker",
  "host",
  "plugins/examples",
  "plugins/browser",
  "plugins/shiki",
  "plugins/remark",
  "plugins/docusaurus",
  "cli",
  "tests",
];

function layerOf(url) {
  const path = url.href.slice(new URL(".", import.meta.url).href.length);
  return LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));
}

const importsPointDown = {
  create(context) {
    const file = pathToFileURL(context.filename);
    function check({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const [own, imported] = [file, new URL(source.value, file)].map(layerOf);
      if (own >= 0 && imported > own)
        context.report({
          node: source,
          message: `${LAYERS[own]} may not import from ${LAYERS[imported]}, which stands above it`,
        });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ["dist", "build", "build-offline", "**/.docusaurus", "typeshed/generated", "tests/.scratch"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { typeproof: { rules: { "imports-point-down": importsPointDown } } },
    rules: {
      "typeproof/imports-point-down": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{checker,cli,host,plugins,typeshed}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["**/*.cts"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["checker/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: ["node:*"], message: "The checker also runs in browsers." }] },
      ],
      "no-restricted-globals": ["error", "process", "Buffer", "document", "window"],
    },
  },
);
