import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { compareText } from "../collections.ts";
import { errorCode, fileError } from "../errors.ts";

export const RECORD_FILE = ".qhelp-files.json";

/** The owner of an exported site's files. */
export const EXPORT_OWNER = "export";

/** For each file's name, the digests of what was written there: two while a run is replacing it, else one. */
export type OwnedFiles = Map<string, string[]>;

/** The files of an output folder that each owner wrote. */
export type OutputRecord = Map<string, OwnedFiles>;

export function digestOf(data: string | Uint8Array): string {
  return hash("sha256", data, "base64url").slice(0, 22);
}

/** Returns `undefined` if there is no record, or a damaged one, which then vouches for no file. */
export function readRecord(file: string): OutputRecord | undefined {
  try {
    const { owners } = JSON.parse(readFileSync(file, "utf8")) as { owners: Record<string, Record<string, string>> };
    const filesOf = (files: Record<string, string>): OwnedFiles =>
      new Map(Object.entries(files).map(([name, digests]) => [name, digests.split(" ")]));
    return new Map(Object.entries(owners).map(([owner, files]) => [owner, filesOf(files)]));
  } catch (error) {
    if (errorCode(error) === "ENOENT" || error instanceof SyntaxError || error instanceof TypeError) return undefined;
    throw fileError("read", file, error);
  }
}

/** The text depends only on the files' names and content, so that builds stay reproducible. */
export function formatRecord(record: OutputRecord): string {
  const owners = sortedObject(record, (files) => sortedObject(files, (digests) => digests.join(" ")));
  const about = "qhelp wrote these files, and replaces or removes no others.";
  return `${JSON.stringify({ about, owners }, undefined, 1)}\n`;
}

function sortedObject<Value>(map: Map<string, Value>, convert: (value: Value) => unknown): object {
  const entries = [...map].sort(([a], [b]) => compareText(a, b));
  return Object.fromEntries(entries.map(([key, value]) => [key, convert(value)]));
}
