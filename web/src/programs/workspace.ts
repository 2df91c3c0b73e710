// The open program: it follows the URL's fragment, and each edit is stored at once.

import type { Editor } from "../editor/editor";
import { byId } from "../page/dom";
import { clearNotice, notify } from "../page/notice";
import * as drafts from "./drafts";
import { programName, showHeading } from "./heading";
import { packProgram } from "./link";
import { findSource, type Source, WELCOME, welcome } from "./sources";

function addressInUrl(): string {
  return location.hash.slice(1) || WELCOME;
}

export class Workspace {
  private source: Source | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly onOpen: () => void,
  ) {
    editor.onEdit = () => this.save();
    addEventListener("hashchange", () => void this.followUrl());
    addEventListener("beforeunload", (event) => {
      if (drafts.hasUnsavedDrafts()) event.preventDefault();
    });
    drafts.onDraftFromOtherTab((address) => this.adopt(address));
    // A page that Back revives has missed what other tabs did meanwhile.
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) this.adopt(addressInUrl());
    });
  }

  get isEdited(): boolean {
    return this.editor.program.text !== this.source?.original;
  }

  get fileName(): string {
    const { source } = this;
    if (!source || source.original !== undefined) return this.editor.program.path;
    return `${source.title.replace(/\.tsi$/, "").replaceAll("/", "-")}.tsi`;
  }

  async followUrl(): Promise<void> {
    const address = addressInUrl();
    if (address === this.source?.address) return;
    try {
      const source = await findSource(address);
      if (address === addressInUrl()) this.open(source);
    } catch (error) {
      if (address !== addressInUrl()) return;
      const kept = this.source ?? welcome;
      history.replaceState(null, "", `#${kept.address}`);
      if (!this.source) this.open(kept);
      notify((error as Error).message);
    }
  }

  createProgram(title: string, text: string): void {
    this.visitOwn(drafts.createProgram({ title, text }), title);
    this.editor.focus();
  }

  rename(title: string): void {
    if (!this.source) return;
    this.source = { ...this.source, title: programName(title) };
    this.save();
  }

  /** Goes back to the original, and keeps the edited text as a program of the reader's own. */
  reset(): void {
    if (this.source?.original === undefined || !this.isEdited) return;
    const title = `${this.source.title} (my edits)`;
    const address = drafts.createProgram({ title, text: this.editor.program.text });
    if (!drafts.isStored(address)) {
      drafts.removeDraft(address);
      return notify(
        "Nothing was reset: this browser's storage is full or denied, so your version could not " +
          "be kept. Download it, or delete a program to make room.",
      );
    }
    this.editor.replaceText(this.source.original, { remote: false });
    this.editor.focus();
    notify(`This is the original again. Your version is kept among your programs, as “${title}”.`, {
      text: "Open it",
      act: () => this.visitOwn(address, title),
    });
  }

  delete(): void {
    if (!this.source) return;
    const { address, title } = this.source;
    const { text } = this.editor.program;
    if (text.trim() !== "" && !confirm(`Delete “${title}”?`)) return;
    drafts.removeDraft(address);
    history.replaceState(null, "", `#${WELCOME}`);
    this.open(welcome);
    const act = (): void => {
      drafts.saveDraft(address, { title, text });
      this.visitOwn(address, title);
    };
    notify(`“${title}” is deleted.`, { text: "Undo", act });
  }

  /** A link to the text as it is now. An unedited lesson or example has a short one. */
  async link(): Promise<string> {
    const url = new URL(location.href);
    url.hash =
      this.source && !this.isEdited
        ? this.source.address
        : `share=${await packProgram(this.editor.program.text)}`;
    return url.href;
  }

  private visitOwn(address: string, title: string): void {
    history.pushState(null, "", `#${address}`);
    this.open({ address, title, path: "program.tsi", original: undefined });
  }

  private open(source: Source): void {
    // The editor ends every line with \n, which must not count as an edit.
    this.source = { ...source, original: source.original?.replace(/\r\n?/g, "\n") };
    const text = drafts.readDraft(source.address)?.text ?? source.original ?? "";
    this.editor.open(source.address, { path: source.path, text });
    clearNotice();
    this.showState();
    this.onOpen();
    if (this.isOutdated()) {
      const words = "The original has changed since you began to edit it.";
      notify(`${words} Reset opens the new one, and keeps your version among your programs.`, {
        text: "Reset",
        act: () => this.reset(),
      });
    }
  }

  private isOutdated(): boolean {
    if (this.source?.original === undefined || !this.isEdited) return false;
    const basis = drafts.readDraft(this.source.address)?.basis;
    return basis !== undefined && basis !== drafts.fingerprint(this.source.original);
  }

  private save(): void {
    if (!this.source) return;
    const { address, title, original } = this.source;
    const basis =
      drafts.readDraft(address)?.basis ??
      (original === undefined ? undefined : drafts.fingerprint(original));
    if (this.isEdited) drafts.saveDraft(address, { title, text: this.editor.program.text, basis });
    else drafts.removeDraft(address);
    this.showState();
  }

  /** Tabs with the same program stay in step, so neither writes over the other's edits. */
  private adopt(address: string): void {
    if (address !== this.source?.address) return;
    const draft = drafts.readDraft(address);
    const text = draft?.text ?? this.source.original;
    if (text === undefined) return notify("Another tab deleted this program. Edit it to keep it.");
    if (draft) this.source = { ...this.source, title: draft.title };
    if (text !== this.editor.program.text) {
      this.editor.replaceText(text, { remote: true });
      notify("This program was changed in another tab, and this one has followed.");
    }
    this.showState();
  }

  private showState(): void {
    if (this.source) showHeading(this.source, this.isEdited);
    byId("unsaved").hidden = !drafts.hasUnsavedDrafts();
  }
}
