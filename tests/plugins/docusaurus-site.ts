/** One site with an example in every place from which Docusaurus can compile one. */
import { fence } from "../support/folders.ts";

/** Each place names itself in its claim, so that it can be found in a report and in a page. */
const claim = (place: string, type: string) => `reveal_type(len("@${place}") / 2)  # Revealed type is "${type}"`;
const importing = (path: string) => `import Part from "${path}";\n\n<Part />\n`;
const SECRET = fence("SECRET = 1", "python hidden");

export const config = (isRspack: boolean) => `
import { appendFileSync } from "node:fs";
import { relative } from "node:path";
import codeImport from "remark-code-import";
import { visit } from "unist-util-visit";

const rewriting = () => (tree) => visit(tree, "code", (node) => {
  node.value = node.value.replace("%PLUGIN%", "reveal_type");
  if (node.meta?.includes("taken")) Object.assign(node, { type: "paragraph", children: [{ type: "text", value: node.value }] });
});

export default {
  title: "Small",
  url: "http://localhost",
  baseUrl: "/",
  onBrokenLinks: "ignore",
  future: {
    faster: { swcJsLoader: true, mdxCrossCompilerCache: true, rspackBundler: ${isRspack}, rspackPersistentCache: ${isRspack} },
  },
  markdown: {
    preprocessor({ filePath, fileContent }) {
      appendFileSync("compiled.log", relative(".", filePath) + "\\n");
      return fileContent.replace("%BANNER%", "One\\n\\nTwo\\n\\nThree").replace("%PREPROCESSOR%", "reveal_type");
    },
  },
  themes: ["@docusaurus/theme-classic"],
  plugins: [
    ["@docusaurus/plugin-content-docs", { routeBasePath: "/", exclude: ["**/left-out.md"], remarkPlugins: [codeImport, rewriting] }],
    ["@docusaurus/plugin-content-blog", { feedOptions: { type: null }, archiveBasePath: null }],
    "@docusaurus/plugin-content-pages",
    () => ({ name: "nothing", loadContent: () => [null] }),
    ["typeproof/docusaurus", { exclude: ["changes.md"] }],
    ["@docusaurus/plugin-content-docs", { id: "later", path: "later", routeBasePath: "later" }],
  ],
};`;

/** By the built page that draws them. */
export const PLACES = {
  "blog/2024/01/01/post": ["blog-partial", "above-fold"],
  blog: ["blog-partial", "above-fold"],
  about: ["pages-partial"],
  translated: ["i18n-partial"],
  imports: ["left-out", "readme"],
  changed: ["preprocessed", "rewritten"],
  filled: ["imported-line", "tied", "component"],
  later: ["later-instance"],
};

/** With `float` every claim holds. */
export function planted(type: string) {
  const block = (place: string, info?: string) => fence(claim(place, type), info);
  const rewritten = (place: string, mark: string) => block(place).replace("reveal_type", mark);
  return {
    "blog/2024-01-01-post.mdx": `${importing("./_part.md")}\n${fence(`import cash\n${claim("above-fold", type)}`, "python example=a")}\n{/* truncate */}\n\n${fence("", 'python title="cash.py" example=a')}`,
    "blog/_part.md": block("blog-partial"),
    "src/pages/about.mdx": importing("./_part.md"),
    "src/pages/_part.md": block("pages-partial"),
    "docs/translated.mdx": "Not shown.",
    "i18n/en/docusaurus-plugin-content-docs/current/translated.mdx": importing("./left-out.md"),
    "i18n/en/docusaurus-plugin-content-docs/current/left-out.md": block("i18n-partial"),
    "docs/imports.mdx": `${importing("./left-out.md")}\nimport Readme from "../README.md";\n\n<Readme />\n`,
    "docs/left-out.md": block("left-out"),
    "README.md": `${SECRET}\n${block("readme")}`,
    "docs/changed.md": [
      "---\ntitle: Changed\n---\n\n%BANNER%\n\n````mdx-code-block\n<b>Shifts lines</b>\n````\n",
      rewritten("preprocessed", "%PREPROCESSOR%"),
      rewritten("rewritten", "%PLUGIN%"),
      SECRET.replace("hidden", "hidden taken"),
      block("taken", "python taken"),
    ].join("\n"),
    "docs/filled.mdx": [
      'import CodeBlock from "@theme/CodeBlock";\n',
      "```python file=./code/till.py#L3\n```\n",
      '```python check example=b title="tied.py" file=./code/tied.py\n```\n',
      fence("import tied", "python example=b"),
      `<CodeBlock language="python" title="a.py">\n{\`print("\\\\n")\n${claim("component", type)}\`}\n</CodeBlock>\n`,
    ].join("\n"),
    "docs/code/till.py": `import sibling\nunshown: int = sibling.price\n${claim("imported-line", type)}\n`,
    "docs/code/sibling.py": "price = 1\n",
    "docs/code/tied.py": `\n${claim("tied", type)}\n`,
    "later/index.md": `${SECRET}\n${block("later-instance")}`,
  };
}

export const HOSTILE = "</script><img src=x onerror=alert(1)>{braces}";

export const SOUND = {
  "docs/hostile.mdx":
    fence(
      `reveal_type("${HOSTILE}")  # Revealed type is "Literal['${HOSTILE}']?"`,
      `python title="${HOSTILE}" example=typed`,
    ) + '```text title="py.typed" example=typed\n```\n',
  "docs/first.md": `---\nslug: /\n---\n${fence(
    'import os\n# ---cut---\ndef grow(size: int):\n    return len(5)  # E: [arg-type]\nreveal_type(os.sep)  # Revealed type is "str"',
    'python title="grow.py" showLineNumbers {5}',
  )}`,
  "docs/library.md": fence("floats: list[float] = list[int]()  # E: [assignment]\nimport shop\nlen(shop.stock)"),
  "docs/settings.md": [
    "---\ntypeproof:\n  blocks: all\n  scope: page\n  fragments: true\n  claims: loose\n---\n",
    "<!-- typeproof-setup\nSECRET = width = 1\n-->\n",
    '{/* typeproof: title="loose.py" */}\n',
    fence("height = width + elsewhere.size\nlen(width)  # Error!"),
    "<!-- typeproof: hidden -->\n",
    fence("SECRET = depth = 0.5"),
    fence(">>> depth + 1\n1.5", "pycon"),
    fence("known: str = 1"),
  ].join("\n"),
  "docs/changes.md": `${SECRET}\n${fence("len([])  # E: [arg-type]")}`,
  "docs/typeproof.toml": 'searchPaths = ["../library"]\nsources = ["transcripts"]\nbaseline = "known.json"',
  "docs/known.json": JSON.stringify({
    version: 1,
    failures: [
      {
        page: "settings.md",
        code: "known: str = 1",
        failure:
          'error: Incompatible types in assignment (expression has type "int", variable has type "str")  [assignment]',
      },
    ],
  }),
  "library/shop.py": "stock: list[int]",
};

/** Its claim holds only if mypy runs, with its plugin. */
export const UNDER_MYPY = {
  "later/mypy/typeproof.toml": 'engine = "mypy"\nmypyConfig = "mypy.ini"',
  "later/mypy/mypy.ini": "[mypy]\nplugins = lengths.py",
  "later/mypy/lengths.py": `from mypy.plugin import Plugin

class Lengths(Plugin):
    def get_function_hook(self, name):
        return (lambda call: call.api.named_generic_type("builtins.bytes", [])) if name == "builtins.len" else None

def plugin(version):
    return Lengths
`,
  "later/mypy/index.md": fence('reveal_type(len(""))  # Revealed type is "bytes"'),
};
