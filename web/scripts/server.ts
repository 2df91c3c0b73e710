// A plain static host for dist/, on this machine only.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { DIST } from "./repository";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
  ".wasm": "application/wasm",
};

export interface Hosting {
  /** Any free one, if none is given. */
  port?: number;
  /** Starts and ends with a slash. */
  folder?: string;
  /** Types to send in place of the right ones, by extension. */
  types?: Record<string, string>;
}

export interface Host {
  url: string;
  close(): void;
}

export async function host({ port = 0, folder = "/", types }: Hosting = {}): Promise<Host> {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every `..`, so the path stays inside dist/.
      const { pathname } = new URL(request.url ?? "", "http://localhost");
      if (!pathname.startsWith(folder)) throw new Error("outside the folder");
      const path = pathname.slice(folder.length) || "index.html";
      const contents = await readFile(join(DIST, path));
      const type = { ...TYPES, ...types }[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type }).end(contents);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`,
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
