import { constants, setPriority } from "node:os";

/** For a thread that nothing waits for. With few cores it would take turns with the main thread, which all waits for. */
export function yieldToOtherThreads(): void {
  // Elsewhere a priority is that of the whole process.
  if (process.platform !== "linux") return;
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}
