// The list of files, each to download or remove.

import type { Bytes } from "../engine/protocol";
import { PROGRAM_BYTES } from "../limits";
import { button, byId, element } from "../page/dom";
import { notify } from "../page/notice";
import { download } from "../page/transfer";
import { type Folder, SUPPLIED } from "./folder";

function sizeInWords(size: number): string {
  if (size < 1000) return `${size} B`;
  return size < 1e6 ? `${(size / 1e3).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

function row(path: string, bytes: Bytes): HTMLElement {
  return element(
    "li",
    "",
    element("span", "path", path),
    element("span", "size", sizeInWords(bytes.length)),
    button("Download", () => download(path, bytes), `Download ${path}`),
  );
}

export function setUpFiles(
  folder: Folder,
  openProgram: (title: string, text: string) => void,
): void {
  function remove(path: string, bytes: Bytes): void {
    const act = (): void => void folder.change(new Map([[path, bytes]]));
    notify(`“${path}” is removed.`, { text: "Undo", act });
    void folder.change(new Map([[path, undefined]]));
    byId("add-files").focus();
  }

  function ownRow([path, bytes]: [string, Bytes]): HTMLElement {
    const view = row(path, bytes);
    if (path.endsWith(".tsi") && bytes.length <= PROGRAM_BYTES) {
      const open = (): void => openProgram(path, new TextDecoder().decode(bytes));
      view.append(button("Edit a copy", open, `Edit a copy of ${path}`));
    }
    view.append(button("Remove", () => remove(path, bytes), `Remove ${path}`));
    return view;
  }

  folder.addEventListener("change", () => {
    const files = [...folder.own].sort(([first], [second]) => first.localeCompare(second));
    byId("files").replaceChildren(...files.map(ownRow));
    byId("file-count").textContent = files.length > 0 ? String(files.length) : "";
  });
  byId("supplied").replaceChildren(...[...SUPPLIED].map(([path, bytes]) => row(path, bytes)));
}
