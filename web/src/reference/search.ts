// Finds the entries that hold every word of a query, with matching names first.

import type { Entry, Section } from "./sections";

export interface Match {
  entry: Entry;
  section: Section;
}

/** So that "grobner" and "groebner" find "Gröbner", and "lex ideal" finds `lex_ideal`. */
function simplified(text: string): string {
  const unaccented = text.normalize("NFD").replace(/\p{M}/gu, "");
  return unaccented.toLowerCase().replaceAll("oe", "o").replaceAll("_", " ").trim();
}

export function search(sections: Section[], query: string): Match[] {
  const phrase = simplified(query);
  const words = phrase.split(/\s+/);

  /** Lower is better, and -1 is no match. */
  function rank({ entry, section }: Match): number {
    const name = simplified(entry.name);
    const prose = simplified([entry.name, entry.documentation, ...entry.declarations].join(" "));
    const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
    return [
      name === phrase,
      entry.guide?.keywords.includes(phrase),
      name.startsWith(phrase),
      holdsAll(name),
      holdsAll(prose),
      holdsAll(simplified(section.title)),
    ].indexOf(true);
  }

  return sections
    .flatMap((section) => section.entries.map((entry) => ({ entry, section })))
    .map((match) => ({ ...match, rank: rank(match) }))
    .filter(({ rank }) => rank >= 0)
    .sort((first, second) => first.rank - second.rank);
}
