// The dialog that lists the lessons, the examples and the reader's own programs.

import catalog from "repository:catalog";
import { byId, element, link, withCode } from "../page/dom";
import { allDrafts } from "./drafts";
import { listed } from "./sources";

function item(address: string, title: string, summary: string, isEdited: boolean): HTMLElement {
  const anchor = link(address, element("span", "", title));
  if (isEdited) anchor.append(element("span", "badge", "edited"));
  if (summary) anchor.append(element("span", "summary", ...withCode(summary)));
  if (anchor.hash === location.hash) anchor.setAttribute("aria-current", "page");
  return element("li", "", anchor);
}

function fill(): void {
  const drafts = allDrafts();
  for (const group of ["lessons", "examples"] as const) {
    const items = catalog[group].map(({ address, title, summary }) =>
      item(address, title, summary, drafts.has(address)),
    );
    byId(group).replaceChildren(...items);
  }
  const own = [...drafts]
    .filter(([address]) => !listed(address) || address.startsWith("solution="))
    .map(([address, { title, text }]) => {
      const firstLine = text.trimStart().slice(0, 80).split("\n")[0] ?? "";
      return item(address, title, firstLine, !address.startsWith("program="));
    });
  byId("own").replaceChildren(...own);
}

export function setUpChooser(createProgram: () => void): void {
  const dialog = byId<HTMLDialogElement>("chooser");
  byId("choose").onclick = () => {
    fill();
    dialog.showModal();
  };
  byId("new").onclick = () => {
    dialog.close();
    createProgram();
  };
  dialog.onclick = ({ target }) => {
    const isBackdrop = target === dialog;
    if (isBackdrop || (target as Element).closest("a")) dialog.close();
  };
}
