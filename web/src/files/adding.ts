// Takes files from the reader: dropped anywhere on the page, or chosen with the button.

import type { Bytes } from "../engine/protocol";
import { FILES_FULL } from "../limits";
import { byId } from "../page/dom";
import { notify } from "../page/notice";
import { showTab } from "../page/tabs";
import type { Folder } from "./folder";

async function addFiles(folder: Folder, files: File[]): Promise<void> {
  await folder.ready;
  const replaced = new Map<string, Bytes>();
  const remarks = [];
  for (const file of files) {
    if (!folder.hasRoomFor(file.name, file.size)) {
      remarks.push(`“${file.name}” was not added: ${FILES_FULL}.`);
      continue;
    }
    const contents = await file.arrayBuffer().catch(() => undefined);
    if (!contents) {
      remarks.push(`“${file.name}” could not be read. A folder cannot be added.`);
      continue;
    }
    const old = folder.own.get(file.name);
    if (old) {
      replaced.set(file.name, old);
      remarks.push(`“${file.name}” replaced a file of the same name.`);
    }
    await folder.change(new Map([[file.name, new Uint8Array(contents)]]));
  }
  showTab("files");
  const undo = { text: "Undo", act: () => void folder.change(replaced) };
  if (remarks.length > 0) notify(remarks.join(" "), replaced.size > 0 ? undo : undefined);
}

export function setUpAdding(folder: Folder): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("add-files").onclick = () => picker.click();
  picker.onchange = async () => {
    await addFiles(folder, [...(picker.files ?? [])]);
    picker.value = "";
  };

  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", () => classList.remove("dropping"));
  addEventListener("drop", (event) => {
    classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void addFiles(folder, [...event.dataTransfer.files]);
  });
}
