// The title of the open program, what can be done to it, and where to go from it.

import catalog from "repository:catalog";
import { byId, link } from "../page/dom";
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
  const links: [string | undefined, string][] = [];
  if (address === WELCOME) links.push([catalog.lessons[0]?.address, "Start the course →"]);
  if (kind === "solution") links.push([`lesson=${number}`, "← Back to the lesson"]);
  if (kind === "lesson") {
    links.push(
      [`lesson=${Number(number) - 1}`, "← Previous"],
      [`solution=${number}`, "Solutions"],
      [`lesson=${Number(number) + 1}`, "Next →"],
    );
  }
  return links.flatMap(([target, text]) => (target && listed(target) ? [link(target, text)] : []));
}
