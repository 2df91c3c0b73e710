// Storage belongs to an origin, and one origin may host many copies of the page, as for two courses.

/** A name that only the copy of the page in this folder uses. Later releases must give the same. */
export function storageName(purpose: string): string {
  return `tsi:${new URL(".", location.href).pathname}:${purpose}`;
}
