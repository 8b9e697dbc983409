/** The site: guides to Python typing, and the manual of Typeproof. */
import type { Config } from "@docusaurus/types";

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
  themes: [["@docusaurus/theme-classic", { customCss: "./docs/site.css" }]],
  plugins: [["@docusaurus/plugin-content-docs", { routeBasePath: "/" }], "typeproof/docusaurus"],
  themeConfig: {
    colorMode: { respectPrefersColorScheme: true },
    navbar: {
      title: "Typeproof",
      logo: { alt: "", src: "favicon.svg" },
      items: [
        { label: "Guides", to: "/guides/protocols" },
        { label: "Manual", to: "/manual/examples" },
      ],
    },
    prism: { additionalLanguages: ["bash", "ini"] },
  },
} satisfies Config;
