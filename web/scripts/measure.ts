// Measures a first visit: the time to the first typeset answer, and the size of all that it fetches.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { launchChromium } from "./chromium";
import { DIST } from "./repository";
import { host } from "./server";

const VISITS = 5;

const site = await host();
const fetched = new Set<string>();
const times = [];
for (let visit = 0; visit < VISITS; visit++) {
  // A new browser has nothing cached.
  const browser = await launchChromium();
  const page = await browser.newPage();
  page.context().on("request", (request) => {
    if (request.url().startsWith(site.url)) fetched.add(request.url().slice(site.url.length));
  });
  await page.goto(site.url, { waitUntil: "commit" });
  const answered = await page.waitForFunction(
    () => document.querySelector("#output .katex") && performance.now(),
  );
  times.push(Math.round(Number(await answered.jsonValue())));
  await page.waitForSelector("#status[data-state=finished]");
  await page.waitForSelector(".token-keyword");
  await browser.close();
}
site.close();

const rows = [...fetched].map((path) => {
  const file = path || "index.html";
  const contents = readFileSync(join(DIST, file));
  const gzip = gzipSync(contents, { level: 9 }).length;
  return { file, bytes: contents.length, gzip, brotli: brotliCompressSync(contents).length };
});
const sum = (column: "bytes" | "gzip" | "brotli"): number =>
  rows.reduce((total, row) => total + row[column], 0);
const total = { file: "in all", bytes: sum("bytes"), gzip: sum("gzip"), brotli: sum("brotli") };
console.table([...rows, total]);
times.sort((first, second) => first - second);
console.log(`First answer: median ${times[Math.floor(VISITS / 2)]} ms, of ${times.join(", ")}`);
