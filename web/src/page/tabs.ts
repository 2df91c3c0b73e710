// The tabs beside the editor. Arrow keys move among them.

import { byId } from "./dom";

const NAMES = ["output", "reference", "files"] as const;
type TabName = (typeof NAMES)[number];

/** On a phone the tabs fold away, to leave the screen to the program. A wide page ignores this. */
export function foldTabs(isFolded: boolean): void {
  document.body.classList.toggle("folded", isFolded);
  byId("fold").textContent = isFolded ? "Show" : "Hide";
}

export function showTab(shown: TabName): void {
  foldTabs(false);
  for (const name of NAMES) {
    const tab = byId(`${name}-tab`);
    tab.setAttribute("aria-selected", String(name === shown));
    tab.tabIndex = name === shown ? 0 : -1;
    byId(`${name}-panel`).hidden = name !== shown;
  }
}

export function setUpTabs(): void {
  byId("fold").onclick = () => foldTabs(!document.body.classList.contains("folded"));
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
