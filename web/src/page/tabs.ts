// The tabs beside the editor. Arrow keys move among them.

import { byId } from "./dom";

const NAMES = ["output", "reference", "files"] as const;
type TabName = (typeof NAMES)[number];

export function showTab(shown: TabName): void {
  for (const name of NAMES) {
    const tab = byId(`${name}-tab`);
    tab.setAttribute("aria-selected", String(name === shown));
    tab.tabIndex = name === shown ? 0 : -1;
    byId(`${name}-panel`).hidden = name !== shown;
  }
}

export function setUpTabs(): void {
  NAMES.forEach((name, index) => {
    const tab = byId(`${name}-tab`);
    tab.addEventListener("click", () => showTab(name));
    tab.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const neighbour = NAMES.at((index + (key === "ArrowLeft" ? -1 : 1)) % NAMES.length);
      byId(`${neighbour}-tab`).focus();
      byId(`${neighbour}-tab`).click();
    });
  });
}
