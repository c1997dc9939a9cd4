import { setFlagsFromString } from "node:v8";

/** A build ends before most of V8's optimizing would pay, and it needs the other cores for packing. */
export function tuneForBuilding(): void {
  // The C++ grammar's WebAssembly is not optimized at all.
  setFlagsFromString("--liftoff-only");
  // Of the JavaScript, only the hottest is. Later versions lack this flag, and would complain of it.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1000000");
}
