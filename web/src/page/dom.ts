// Builds elements. A string is always added as text, never as markup.

type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** `label` is for a screen reader, where the text alone would not say what is acted on. */
export function button(text: string, act: () => void, label?: string): HTMLButtonElement {
  const made = element("button", "small", text);
  made.type = "button";
  made.onclick = act;
  if (label) made.setAttribute("aria-label", label);
  return made;
}

export function link(address: string, ...children: Child[]): HTMLAnchorElement {
  const made = element("a", "", ...children);
  made.href = `#${address}`;
  return made;
}

/** An element of index.html. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Found;
}

/** Of Markdown, docs and messages use only `code`. */
export function withCode(text: string): Child[] {
  return text
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}

export function paragraphs(markdown: string): HTMLElement[] {
  const texts = markdown.split(/\n\s*\n/).filter((text) => text.trim() !== "");
  return texts.map((text) => element("p", "", ...withCode(text)));
}
