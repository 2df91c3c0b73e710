// What `scripts/build-page.ts` supplies.

/** Addresses relative to the page. Their names hold a hash of their contents. */
declare const ASSETS: { engine: string; runWorker: string; editorWorker: string };

declare module "repository:catalog" {
  const catalog: import("./programs/catalog").Catalog;
  export default catalog;
}

/** The text of each program in the catalog, by its address. */
declare module "repository:programs" {
  const programs: Record<string, string>;
  export default programs;
}

declare module "repository:reference" {
  const sections: import("./reference/sections").Section[];
  export default sections;
}
