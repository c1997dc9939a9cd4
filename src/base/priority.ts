import { constants, getPriority, setPriority } from "node:os";

/** For a thread that nothing waits for. With few cores it would take turns with the main thread, which all waits for. */
export function yieldToOtherThreads(): void {
  // Elsewhere a priority is that of the whole process.
  if (process.platform !== "linux") return;
  const { PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
  try {
    // The build itself may run under `nice`, so the step is relative.
    setPriority(Math.min(getPriority() + PRIORITY_BELOW_NORMAL, PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, which costs only speed.
  }
}
