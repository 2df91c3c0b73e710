// Fetches and compiles the engine, once for all workers.

const WASM_TYPE = "application/wasm";

export async function compileEngine(): Promise<WebAssembly.Module> {
  const response = await fetch(ASSETS.engine);
  if (!response.ok) throw new Error(`the host answered ${response.status}`);
  // Compiling from a stream insists on the right type, which not every host knows.
  const isTyped = response.headers.get("Content-Type") === WASM_TYPE;
  return WebAssembly.compileStreaming(
    isTyped ? response : new Response(response.body, { headers: { "Content-Type": WASM_TYPE } }),
  );
}
