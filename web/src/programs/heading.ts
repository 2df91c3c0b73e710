// The title of the open program, what can be done to it, and where to go from it.

import { byId, element, link } from "../page/dom";
import { listed, type Source, WELCOME } from "./sources";

export function programName(typed: string): string {
  return typed.trim() || "Untitled";
}

export function showHeading({ address, title, original }: Source, isEdited: boolean): void {
  const focused = document.activeElement;
  const isOwn = original === undefined;
  document.title =
    address === WELCOME ? "tsi: combinatorial commutative algebra" : `${title} · tsi`;
  byId("title").textContent = title;
  byId("title").hidden = isOwn;
  const name = byId<HTMLInputElement>("name");
  name.hidden = !isOwn;
  // A name that is being typed keeps its spaces, and may be empty.
  if (focused !== name || programName(name.value) !== title) name.value = title;
  byId("delete").hidden = !isOwn;
  byId("reset").hidden = isOwn || !isEdited;
  byId("edited").hidden = isOwn || !isEdited;
  const links = onwardLinks(address);
  byId("onward").replaceChildren(...links);
  // The control that led here may have gone. Its successor takes the focus, or else the title.
  if (focused && !focused.checkVisibility()) {
    const successor = links.find(({ textContent }) => textContent === focused.textContent);
    (successor ?? (isOwn ? name : byId("title"))).focus();
  }
}

function onwardLinks(address: string): HTMLElement[] {
  const [kind, number] = address.split("=");
  const links = [];
  if (address === WELCOME) links.push(link("lesson=1", "Start the course →"));
  if (kind === "solution") links.push(link(`lesson=${number}`, "← The lesson"));
  if (kind === "lesson") {
    const previous = link(`lesson=${Number(number) - 1}`, "←", wideOnly(" Previous"));
    const next = link(`lesson=${Number(number) + 1}`, wideOnly("Next "), "→");
    previous.setAttribute("aria-label", "Previous lesson");
    next.setAttribute("aria-label", "Next lesson");
    links.push(previous, link(`solution=${number}`, "Solutions"), next);
  }
  return links.filter(({ hash }) => listed(hash.slice(1)));
}

function wideOnly(text: string): HTMLElement {
  return element("span", "wide-only", text);
}
