// Takes docs/page.png, the README's picture of the first screen.

import { join } from "node:path";
import { launchChromium } from "./chromium";
import { WEB } from "./repository";
import { host } from "./server";

const site = await host();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
await page.goto(site.url);
await page.waitForSelector("#status[data-state=finished]");
await page.waitForSelector("#output[aria-busy=false]");
await page.waitForSelector(".token-keyword");
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: join(WEB, "../docs/page.png") });
await browser.close();
site.close();
