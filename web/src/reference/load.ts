import type { Section } from "./sections";

/** The reference is fetched when it is first wanted. The error's message is for the reader. */
export async function loadReference(): Promise<Section[]> {
  try {
    return (await import("repository:reference")).default;
  } catch {
    throw new Error("The reference could not be fetched. Check the connection, and reload.");
  }
}
