// Gives the engine fresh call stacks, so that a recursion can go as deep as in the `tsi` command.
// The other half is `web/engine/src/stacks.rs`, and the engine's glue imports this file.

/** The exports of the engine that take no part in the glue. */
interface BareExports {
  run_prepared: (maySwitchStacks: number) => number;
  continue_work: (work: number) => void;
}

/** JavaScript Promise Integration, which some browsers lack. */
interface Integration {
  Suspending: new (call: (work: number) => Promise<void>) => unknown;
  promising: <T>(call: (argument: number) => T) => (argument: number) => Promise<T>;
}

const integration = "Suspending" in WebAssembly ? (WebAssembly as unknown as Integration) : null;

let continueWork: ((work: number) => Promise<void>) | undefined;

async function afterSuspending(work: number): Promise<void> {
  // The caller's stack is put aside only once this function has given its promise.
  await Promise.resolve();
  await continueWork?.(work);
}

/** Without the integration, the engine is told not to call this. */
export const continueOnFreshStack: unknown = integration
  ? new integration.Suspending(afterSuspending)
  : afterSuspending;

/** Runs what the engine's `prepare` was given, and says whether it succeeded. */
export async function runPrepared(engine: BareExports): Promise<boolean> {
  if (!integration) return engine.run_prepared(0) !== 0;
  continueWork = integration.promising(engine.continue_work);
  return (await integration.promising(engine.run_prepared)(1)) !== 0;
}
