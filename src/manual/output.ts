/** A file of a manual. Its `name` has forward slashes and is relative to the HTML folder; `file` is a path to copy. */
export type OutputFile = { name: string; data: string | Uint8Array } | { name: string; file: string };

export type Write = (file: OutputFile) => void;
