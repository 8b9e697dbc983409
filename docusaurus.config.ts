/** The site: guides to Python typing, and the manual of Typeproof. */
import type { Config } from "@docusaurus/types";
import { preloadFonts } from "./site/fonts.ts";
import { groupedItems } from "./site/groups.ts";
import { focusableTables } from "./site/tables.ts";
import { syntaxColours } from "./site/syntax-colours.ts";

const STYLES = ["theme", "prose", "frame", "home", "print"];

export default {
  title: "Typeproof",
  tagline: "Guides to Python typing whose examples cannot be wrong",
  url: process.env.SITE_URL ?? "http://localhost",
  baseUrl: process.env.SITE_BASE_URL ?? "/",
  favicon: "favicon.svg",
  onBrokenLinks: "throw",
  onBrokenAnchors: "throw",
  markdown: { hooks: { onBrokenMarkdownLinks: "throw" } },
  future: {
    v4: { removeLegacyPostBuildHeadAttribute: true },
    faster: { rspackBundler: true, rspackPersistentCache: true, swcJsLoader: true, swcJsMinimizer: true },
  },
  themes: [["@docusaurus/theme-classic", { customCss: STYLES.map((name) => `./site/style/${name}.css`) }]],
  plugins: [
    [
      "@docusaurus/plugin-content-docs",
      {
        routeBasePath: "/",
        breadcrumbs: false,
        sidebarPath: "./site/sidebars.ts",
        sidebarItemsGenerator: groupedItems,
        remarkPlugins: [focusableTables],
      },
    ],
    preloadFonts,
    ["typeproof/docusaurus", { search: true, offline: true, run: true }],
  ],
  themeConfig: {
    colorMode: { respectPrefersColorScheme: true },
    navbar: {
      title: "Typeproof",
      logo: { alt: "", src: "favicon.svg" },
      items: [
        { label: "Guides", type: "docSidebar", sidebarId: "guides" },
        { label: "Reference", type: "docSidebar", sidebarId: "reference" },
        { label: "Playground", to: "/playground" },
        { label: "Manual", type: "docSidebar", sidebarId: "manual" },
      ],
    },
    footer: {
      links: [
        { label: "Guides", to: "/guides/getting-started" },
        { label: "Error codes", to: "/reference/error-codes" },
        { label: "Playground", to: "/playground" },
        { label: "Manual", to: "/manual/setup" },
      ],
    },
    prism: { theme: syntaxColours, additionalLanguages: ["bash", "ini", "toml", "json", "diff", "rest"] },
  },
} satisfies Config;
