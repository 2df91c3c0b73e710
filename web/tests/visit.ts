// What the tests share: a host, a browser, and a visit to the page as a reader makes it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, type TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { deflateSync } from "node:zlib";
import type { BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "../scripts/chromium";
import { host } from "../scripts/server";

/** Only a test that fails waits this long. */
const PATIENCE_MILLISECONDS = Number(process.env.PATIENCE_SECONDS ?? 300) * 1000;

// Every test is served from a sub-folder, so an absolute address would fail them all.
export const site = await host({ folder: "/courses/algebra/" });
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

/** Waits until `read` gives what is expected. */
export async function eventually<T>(read: () => Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (Date.now() < deadline) {
    if (isDeepStrictEqual(await read(), expected)) return;
    await sleep(50);
  }
  assert.deepEqual(await read(), expected);
}

/** The address of a shared program, made without the page's own code. */
export function shared(text: string | Buffer): string {
  return `share=1.${deflateSync(text).toString("base64url")}`;
}

/** A browser with nothing stored. The test fails if a page throws, or asks another origin. */
export async function newReader(
  test: TestContext,
  options: BrowserContextOptions = {},
  within = browser,
): Promise<BrowserContext> {
  const context = await within.newContext(options);
  context.setDefaultTimeout(PATIENCE_MILLISECONDS);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    const isOwn = context.pages().some((page) => page.url().startsWith(`${origin}/`));
    if (!isOwn && protocol !== "data:" && !request.isNavigationRequest())
      faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context;
}

export class Visit {
  private constructor(readonly page: Page) {}

  static async by(reader: BrowserContext, address: string, url = site.url): Promise<Visit> {
    const visit = new Visit(await reader.newPage());
    await visit.page.goto(address ? `${url}#${address}` : url);
    await visit.opened();
    return visit;
  }

  /** A first visit, by default to an empty program. */
  static async to(test: TestContext, address = shared("")): Promise<Visit> {
    return Visit.by(await newReader(test), address);
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.opened();
  }

  /** Follows a link within the page, to a program other than the open one. */
  async go(address: string): Promise<void> {
    await this.page.evaluate((address) => {
      document.getElementById("status")?.removeAttribute("data-state");
      location.hash = address;
    }, address);
    await this.opened();
  }

  async type(text: string): Promise<void> {
    await this.page.focus(".cm-content");
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await eventually(() => this.program(), text);
  }

  /** The editor draws only the lines in view, so this is for short programs. */
  async program(): Promise<string> {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  async start(text?: string): Promise<void> {
    if (text !== undefined) await this.type(text);
    await this.page.keyboard.press("Control+Enter");
  }

  /** Waits for the run's end and its output, and says how it ended. */
  async ending(): Promise<string | null> {
    await this.page.waitForSelector("#status:not([data-state=running], [data-state=idle])");
    await this.page.waitForSelector("#output[aria-busy=false]");
    return this.state();
  }

  /** Runs a program that must succeed, and gives its output. */
  async run(text?: string): Promise<string> {
    await this.start(text);
    assert.equal(await this.ending(), "finished", await this.output());
    return this.output();
  }

  state(): Promise<string | null> {
    return this.page.getAttribute("#status", "data-state");
  }

  output(): Promise<string> {
    return this.text("#output");
  }

  async text(selector: string): Promise<string> {
    return ((await this.page.textContent(selector)) ?? "").trim();
  }

  count(selector: string): Promise<number> {
    return this.page.locator(selector).count();
  }

  async sees(selector: string, text: string): Promise<void> {
    await this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async download(button: string): Promise<{ name: string; text: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
  }

  async drop(name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await this.page.dispatchEvent(".cm-content", "drop", { dataTransfer });
    await this.sees("#files", name);
  }

  private async opened(): Promise<void> {
    await this.page.waitForSelector("#status[data-state]", { state: "attached" });
  }
}
