// Bundles the page into dist/. Every file but index.html has a hash in its name, so that a cache
// never mixes two releases.

import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { readGuides } from "./guides";
import { licences } from "./licences";
import { readReference } from "./reference";
import { DIST, readPrograms, WEB } from "./repository";

const ENGINE = "generated/engine_bg.wasm";

/** Supplies the modules that src/build.d.ts declares. */
function repository(): Plugin {
  const reference = [...readGuides(), ...readReference()];
  const contents: Record<string, unknown> = { ...readPrograms(), reference };
  return {
    name: "repository",
    setup(bundler): void {
      bundler.onResolve({ filter: /^repository:/ }, ({ path }) => ({
        path: path.slice("repository:".length),
        namespace: "repository",
      }));
      bundler.onLoad({ filter: /./, namespace: "repository" }, ({ path }) => ({
        contents: `export default ${JSON.stringify(contents[path])}`,
      }));
    },
  };
}

/** KaTeX offers each font in three formats. Every browser that runs the page reads the smallest. */
const woff2Only: Plugin = {
  name: "woff2-only",
  setup(bundler): void {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /,\s*url\([^)]*\.(woff|ttf)\) format\(.*?\)/g,
        "",
      ),
      loader: "css",
    }));
  },
};

const inputs: string[] = [];

/** Gives the address of the result, relative to the page. */
async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { metafile } = await build({
    absWorkingDir: WEB,
    entryPoints: [entry],
    outdir: join(DIST, "assets"),
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".wasm": "copy", ".svg": "copy", ".woff2": "file" },
    ...options,
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
  const [path] = Object.entries(metafile.outputs).find(([, made]) => entry in made.inputs) ?? [];
  if (!path) throw new Error(`nothing was made of ${entry}`);
  return `assets/${basename(path)}`;
}

if (!existsSync(join(WEB, ENGINE))) throw new Error("there is no engine yet: use `npm run build`");
rmSync(DIST, { recursive: true, force: true });

const assets: typeof ASSETS = {
  engine: await bundle(ENGINE),
  runWorker: await bundle("src/engine/run-worker.ts"),
  editorWorker: await bundle("src/engine/editor-worker.ts"),
};
const addresses = {
  engine: assets.engine,
  icon: await bundle("src/icon.svg"),
  styles: await bundle("src/styles/styles.css", { plugins: [woff2Only] }),
  main: await bundle("src/main.ts", {
    format: "esm",
    splitting: true,
    define: { ASSETS: JSON.stringify(assets) },
    plugins: [repository()],
  }),
};

let page = readFileSync(join(WEB, "src/index.html"), "utf8");
for (const [name, address] of Object.entries(addresses)) {
  page = page.replaceAll(`%${name}%`, address);
}
writeFileSync(join(DIST, "index.html"), page);
writeFileSync(join(DIST, "licences.txt"), licences(inputs));
console.log(`The page is in ${DIST}`);
