// Puts the page together.

import { Editor } from "./editor/editor";
import { Analyst } from "./engine/analyst";
import { EngineLoader } from "./engine/load";
import { setUpAdding } from "./files/adding";
import { Folder } from "./files/folder";
import { setUpFiles } from "./files/panel";
import { byId } from "./page/dom";
import { foldTabs, setUpTabs } from "./page/tabs";
import { setUpTheme } from "./page/theme";
import { download } from "./page/transfer";
import { setUpChooser } from "./programs/chooser";
import { setUpSharing } from "./programs/sharing";
import { Workspace } from "./programs/workspace";
import { setUpReference } from "./reference/panel";
import { Running } from "./running";

const loader = new EngineLoader();
setUpTheme();

const analyst = new Analyst(loader, (succeeded) => {
  byId("unchecked").hidden = succeeded;
});
const editor = new Editor(byId("editor"), analyst);
const folder = new Folder();
const running = new Running(loader, editor, folder);
const workspace = new Workspace(editor, () => {
  running.clear();
  foldTabs(true);
});

setUpTabs();
setUpReference();
setUpAdding(folder);
setUpFiles(folder, (title, text) => workspace.createProgram(title, text));
setUpChooser(() => workspace.createProgram("Untitled", ""));
setUpSharing(() => workspace.link());
folder.addEventListener("change", () => {
  analyst.setFiles(folder.all);
  editor.checkAgain();
});

byId("run").onclick = () => running.run();
byId("stop").onclick = () => running.stop();
byId("format").onclick = () => editor.format();
byId("download").onclick = () => download(workspace.fileName, editor.program.text);
byId("reset").onclick = () => workspace.reset();
byId("delete").onclick = () => workspace.delete();
const name = byId<HTMLInputElement>("name");
name.oninput = () => workspace.rename(name.value);

if (/Mac|iPhone|iPad/.test(navigator.userAgent)) byId("run-keys").textContent = "⌘ Enter";

function runOrStop(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || !["Enter", "."].includes(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.key === "Enter") running.run();
  else running.stop();
}
// This comes before the editor, which has its own use for Ctrl-Enter.
addEventListener("keydown", runOrStop, { capture: true });

// Only our own welcome runs unasked: nothing from a link, and nothing from storage.
const isPlainVisit = location.hash === "";
void workspace.followUrl().then(() => {
  if (isPlainVisit && !workspace.isEdited) running.run();
});
