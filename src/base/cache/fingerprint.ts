import { hash } from "node:crypto";
import { serialize } from "node:v8";

/** A short text that differs whenever one of the values does. Besides strings, they may be any plain data. */
export function fingerprintOf(...values: unknown[]): string {
  const texts = values.map((value) =>
    typeof value === "string" ? `${value.length}:${value}` : `<${serialize(value).toString("base64")}>`,
  );
  return hash("sha256", texts.join(""), "base64url");
}
