// The reference: its sections to browse, or the entries that a search finds.

import { byId, element, link, paragraphs } from "../page/dom";
import { loadReference } from "./load";
import { type Match, search } from "./search";
import type { Entry, Section } from "./sections";

const MOST_MATCHES = 50;

/** The HTML is made by the build, from the repository's own pages. */
function guideView(html: string): HTMLElement {
  const view = element("div", "guide");
  view.innerHTML = html;
  return view;
}

function entryView({ id, name, declarations, documentation, example, guide }: Entry): HTMLElement {
  if (guide) return element("article", "entry", element("h3", "", name), guideView(guide.html));
  const view = element(
    "article",
    "entry",
    element("h3", "", name),
    ...declarations.map((declaration) => element("pre", "declaration", declaration)),
    ...paragraphs(documentation),
  );
  if (example) {
    view.append(element("pre", "example", example), link(`reference=${id}`, "Open in the editor"));
  }
  return view;
}

function matchView({ entry, section }: Match): HTMLElement {
  const view = entryView(entry);
  view.dataset.id = entry.id;
  view.tabIndex = -1;
  view.firstChild?.after(element("p", "aside", section.title));
  // This says which `use` the name needs.
  view.append(...paragraphs(section.introduction));
  return view;
}

function sectionView({ title, introduction, entries }: Section): HTMLElement {
  const view = element("details", "", element("summary", "", title));
  const fill = (): void => view.append(...paragraphs(introduction), ...entries.map(entryView));
  view.addEventListener("toggle", fill, { once: true });
  return view;
}

function results(sections: Section[], query: string): { views: HTMLElement[]; count: string } {
  if (query.trim() === "") return { views: sections.map(sectionView), count: "" };
  const matches = search(sections, query);
  const cut = matches.length > MOST_MATCHES ? `, first ${MOST_MATCHES} shown` : "";
  const views = matches.slice(0, MOST_MATCHES).map(matchView);
  return { views, count: `${matches.length} found${cut}` };
}

export function setUpReference(): void {
  const field = byId<HTMLInputElement>("search");
  const list = byId("reference");

  async function refresh(): Promise<void> {
    try {
      const { views, count } = results(await loadReference(), field.value);
      list.replaceChildren(...views);
      list.scrollTop = 0;
      byId("found").textContent = count;
    } catch (error) {
      list.replaceChildren(element("p", "empty", (error as Error).message));
    }
  }

  async function showEntry(id: string): Promise<void> {
    const entries = (await loadReference()).flatMap((section) => section.entries);
    field.value = entries.find((entry) => entry.id === id)?.name ?? "";
    await refresh();
    const shown = list.querySelector<HTMLElement>(`[data-id="${id}"]`);
    shown?.scrollIntoView();
    shown?.focus();
  }

  list.onclick = ({ target }) => {
    const id = (target as Element).closest<HTMLElement>("[data-entry]")?.dataset.entry;
    if (id) void showEntry(id);
  };
  field.oninput = refresh;
  byId("reference-tab").addEventListener("click", refresh, { once: true });
}
