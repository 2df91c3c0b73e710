// Turns the manual's pages on the language into sections of the reference, an entry to a heading.

import { Marked, type Token } from "marked";
import type { Entry, Section } from "../src/reference/sections";
import { readText } from "./repository";

const PAGES = ["language.md", "types.md", "tutorial.md"];

interface Part {
  /** As a link from another page gives it, such as `language.md#modules`. */
  id: string;
  heading: string;
  tokens: Token[];
}

function slug(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function readParts(page: string): Part[] {
  const parts: Part[] = [];
  for (const token of new Marked().lexer(readText(`docs/${page}`))) {
    if (token.type === "heading") {
      const id = parts.length === 0 ? page : `${page}#${slug(token.text)}`;
      parts.push({ id, heading: token.text.replaceAll("`", ""), tokens: [] });
    } else {
      parts.at(-1)?.tokens.push(token);
    }
  }
  return parts;
}

/** A link to one of `ids` becomes a button that shows that entry, and any other link plain text. */
function markdownFor(page: string, ids: Set<string>): Marked {
  return new Marked({
    renderer: {
      link({ href, tokens }): string {
        const id = href.startsWith("#") ? page + href : href;
        const words = this.parser.parseInline(tokens);
        return ids.has(id) ? `<button class="link" data-entry="${id}">${words}</button>` : words;
      },
      image: () => "",
      html: ({ text }) => text.replaceAll("<", "&lt;"),
    },
  });
}

function readKeywords(): string[] {
  const [, list] = /The keywords are `([^`]+)`/.exec(readText("docs/language.md")) ?? [];
  if (!list) throw new Error("docs/language.md must list the keywords");
  return list.split(/\s+/);
}

export function readGuides(): Section[] {
  const keywords = readKeywords();
  const pages = PAGES.map((page) => ({ page, parts: readParts(page) }));
  const ids = new Set(pages.flatMap(({ parts }) => parts.map(({ id }) => id)));

  function entry(page: string, { id, heading, tokens }: Part): Entry {
    const html = markdownFor(page, ids).parser(tokens);
    // A section is about a keyword if a piece of code in its prose starts with it.
    const isShown = (keyword: string): boolean => new RegExp(`<code>${keyword}\\b`).test(html);
    return {
      id,
      name: heading,
      declarations: [],
      documentation: tokens.map(({ raw }) => raw).join(""),
      example: "",
      program: "",
      guide: { html, keywords: keywords.filter(isShown) },
    };
  }

  return pages.map(({ page, parts }) => ({
    title: parts[0]?.heading ?? page,
    introduction: "",
    entries: parts.map((part) => entry(page, part)),
  }));
}
