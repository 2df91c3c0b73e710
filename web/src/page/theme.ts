// Light or dark: as the system says, until the reader chooses the other.

import { byId } from "./dom";

const KEY = "tsi:theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function setUpTheme(): void {
  const toggle = byId("theme");
  let choice = storedChoice();

  function isDark(): boolean {
    return choice === null ? systemIsDark.matches : choice === "dark";
  }

  function apply(): void {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.setAttribute("aria-pressed", String(isDark()));
  }

  toggle.onclick = () => {
    // To choose what the system has is to follow the system again.
    choice = isDark() !== systemIsDark.matches ? null : isDark() ? "light" : "dark";
    apply();
    storeChoice(choice);
  };
  systemIsDark.addEventListener("change", apply);
  apply();
}

function storedChoice(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function storeChoice(choice: string | null): void {
  try {
    if (choice === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, choice);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
