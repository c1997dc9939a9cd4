import { createHash } from "node:crypto";
import { serialize } from "node:v8";

/** A short text that differs whenever one of the values does. Besides strings, they may be any plain data. */
export function fingerprintOf(...values: unknown[]): string {
  const hash = createHash("sha256");
  for (const value of values) {
    if (typeof value === "string") hash.update(`${value.length}:${value}`);
    else hash.update(serialize(value));
  }
  return hash.digest("base64url");
}
