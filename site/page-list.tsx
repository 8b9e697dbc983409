/** The pages of a sidebar with their descriptions, so that the home page never lags behind the guides. */
import Link from "@docusaurus/Link";
import { useDocsVersion } from "@docusaurus/plugin-content-docs/client";
import type { ReactElement } from "react";

export function PageList({ sidebar }: { readonly sidebar: string }): ReactElement {
  const { docs, docsSidebars } = useDocsVersion();
  const links = docsSidebars[sidebar].filter((item) => item.type === "link");
  return (
    <ul className="page-list">
      {links.map(({ href, label, docId = "" }) => (
        <li key={href}>
          <Link to={href}>{label}</Link> {docs[docId]?.description}
        </li>
      ))}
    </ul>
  );
}
