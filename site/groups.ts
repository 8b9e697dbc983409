/** Gathers a sidebar's pages under the headings that their front matter names in `sidebar_custom_props.group`. */
import type { PluginOptions } from "@docusaurus/plugin-content-docs";

export const groupedItems: PluginOptions["sidebarItemsGenerator"] = async ({
  defaultSidebarItemsGenerator,
  ...context
}) => {
  const items = await defaultSidebarItemsGenerator(context);
  const groups = items.map((item) => item.customProps?.group as string | undefined);
  return [...new Set(groups)].flatMap((group) => {
    const members = items.filter((_item, index) => groups[index] === group);
    if (group === undefined) return members;
    const value = group.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    return [{ type: "html" as const, value, className: "sidebar-group" }, ...members];
  });
};
