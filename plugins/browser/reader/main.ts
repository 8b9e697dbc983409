/** The one small script on every page. */
import { listenForButtons } from "./buttons.ts";
import { listenForHovers } from "./hovers.ts";

// The style sheet shows no button until this attribute is there.
if (!document.documentElement.hasAttribute("data-typeproof")) {
  document.documentElement.toggleAttribute("data-typeproof", true);
  listenForButtons();
  listenForHovers();
}
