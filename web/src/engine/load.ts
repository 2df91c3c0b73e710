// Fetches and compiles the engine, once for all workers. After that a run needs no network, so it
// outlasts a lost connection, and a new release on the host.

import type { Prepare } from "./protocol";

const WASM_TYPE = "application/wasm";

export interface Engine {
  startWorker(name: "run" | "editor"): Worker;
}

async function fetchAsset(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the host answered ${response.status}`);
  return response;
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetchAsset(ASSETS.engine);
  // Compiling from a stream insists on the right type, which not every host knows.
  const isTyped = response.headers.get("Content-Type") === WASM_TYPE;
  return WebAssembly.compileStreaming(
    isTyped ? response : new Response(response.body, { headers: { "Content-Type": WASM_TYPE } }),
  );
}

/** A worker that starts from a blob is also bound by the page's security policy. */
async function keepScript(address: string): Promise<string> {
  const text = await (await fetchAsset(address)).text();
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

async function loadEngine(): Promise<Engine> {
  const [module, run, editor] = await Promise.all([
    compile(),
    keepScript(ASSETS.runWorker),
    keepScript(ASSETS.editorWorker),
  ]);
  const scripts = { run, editor };
  return {
    startWorker(name): Worker {
      const worker = new Worker(scripts[name], { name });
      worker.postMessage({ kind: "prepare", module } satisfies Prepare);
      return worker;
    },
  };
}

/** Starts to load the engine at once. */
export class EngineLoader {
  private hasFailed = false;
  /** The latest attempt. */
  engine = this.attempt();

  /** The engine, by a new attempt if the latest has failed. */
  retry(): Promise<Engine | Error> {
    if (this.hasFailed) this.engine = this.attempt();
    return this.engine;
  }

  private attempt(): Promise<Engine | Error> {
    this.hasFailed = false;
    return loadEngine().catch((error: unknown) => {
      this.hasFailed = true;
      return error instanceof Error ? error : new Error(String(error));
    });
  }
}
