// Puts into words the exception with which WebAssembly gave up.

import type { Report } from "./answers";

export function plainReport(
  message: string,
  hint: string,
  severity: Report["severity"] = "error",
): Report {
  const rendered = `${severity}: ${message}\nhint: ${hint}`;
  return { severity, message, hint, correction: null, rendered, range: null };
}

export function trapReport(trap: unknown): Report {
  // Firefox says "too much recursion". The module's own stack, in its memory, ends "out of bounds".
  if (/call stack|recursion|out of bounds/i.test(String(trap))) {
    return plainReport(
      "the program ran out of stack",
      "look for a recursion that never ends; the `tsi` command allows much deeper ones",
    );
  }
  // A failed allocation and a panic are the same trap.
  return plainReport(
    `the program ran out of memory, or met a fault in tsi (${String(trap)})`,
    "the `tsi` command can use all of a machine's memory",
  );
}
