// The title of the open program, what can be done to it, and where to go from it.

import { byId, element, link } from "../page/dom";
import { listed, type Source, WELCOME } from "./sources";

export function showHeading({ address, title, original }: Source, isEdited: boolean): void {
  const isOwn = original === undefined;
  document.title =
    address === WELCOME ? "tsi: combinatorial commutative algebra" : `${title} · tsi`;
  byId("title").textContent = title;
  byId("title").hidden = isOwn;
  const name = byId<HTMLInputElement>("name");
  name.hidden = !isOwn;
  name.value = title;
  byId("delete").hidden = !isOwn;
  byId("reset").hidden = isOwn || !isEdited;
  byId("onward").replaceChildren(...onwardLinks(address));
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
