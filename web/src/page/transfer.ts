// Hands text and files to the user: by the clipboard, or as a download.

import { button, element } from "./dom";

const FEEDBACK_MILLISECONDS = 1500;
const DOWNLOAD_MILLISECONDS = 60_000;

export function download(name: string, contents: BlobPart): void {
  const anchor = element("a");
  // With this type, no browser opens the file as a page of this site.
  anchor.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  anchor.download = name.slice(name.lastIndexOf("/") + 1);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), DOWNLOAD_MILLISECONDS);
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page from plain http, as on a classroom's network, has only the older way.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}

export function copyButton(caption: string, text: () => string): HTMLButtonElement {
  const made = button(caption, async () => {
    made.textContent = (await copy(text())) ? "Copied" : "Could not copy";
    setTimeout(() => (made.textContent = caption), FEEDBACK_MILLISECONDS);
  });
  return made;
}
