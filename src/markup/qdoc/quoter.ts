import { append } from "../../base/collections.ts";
import { languageOfFile } from "../languages.ts";

export interface QuotedLine {
  text: string;
  /** From 1. */
  number: number;
  /** Blank lines follow it. They count as part of it, and are quoted as one. */
  spaced: boolean;
}

const MARKER = /(?:\/\/ *!|# *!|<!--) *\[([^\]\n]{0,500})\]/g;

/** White space does not count in a pattern or in a snippet's name. */
export function squeeze(text: string): string {
  return text.replace(/\s+/g, "");
}

/** The lines of some code, with tabs as spaces and no space at their ends. */
export function codeLines(text: string, tabSize = 8): string[] {
  const size = Math.min(Math.max(1, Math.trunc(tabSize) || 8), 64);
  return text.split(text.includes("\r") ? /\r\n?|\n/ : "\n").map((line) => {
    if (!line.includes("\t")) return line.trimEnd();
    const spread = (done: string, part: string): string => done + " ".repeat(size - (done.length % size)) + part;
    return line.split("\t").reduce(spread).trimEnd();
  });
}

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** A file that code is quoted from. */
export class QuotedFile {
  readonly file: string;
  readonly language: string;
  readonly lines: QuotedLine[] = [];
  /** For each snippet's name, the lines that hold its marker. */
  readonly #markers = new Map<string, { name: string; index: number }[]>();
  readonly #names = new Set<string>();

  constructor(file: string, text: string, tabSize?: number) {
    this.file = file;
    this.language = languageOfFile(file);
    for (const [index, line] of codeLines(text, tabSize).entries()) {
      const last = this.lines.at(-1);
      if (line !== "") this.lines.push({ text: line, number: index + 1, spaced: false });
      else if (last) last.spaced = true;
      if (line.includes("[")) this.#noteMarkers(line);
    }
    const last = this.lines.at(-1);
    if (last) last.spaced = false;
  }

  get snippetNames(): Iterable<string> {
    return this.#names;
  }

  /** The code between the first two markers with this name, less the first one's indentation. */
  snippet(name: string): { code: string; unclosedAt?: number } | undefined {
    const alike = this.#markers.get(squeeze(name)) ?? [];
    const exact = alike.filter((marker) => marker.name === name);
    const [open, close] = (exact.length > 1 ? exact : alike).map(({ index }) => index);
    const first = this.lines[open ?? -1];
    if (open === undefined || !first) return undefined;
    const lines = this.lines.slice(open + 1, close);
    const last = this.lines[close ?? -1];
    const beforeMarker = last?.text.slice(0, last.text.search(MARKER)).trimEnd();
    if (last && beforeMarker) lines.push({ ...last, text: beforeMarker, spaced: false });
    return {
      code: joinLines(withoutMarkers(lines), indentOf(first.text)),
      unclosedAt: last ? undefined : first.number,
    };
  }

  #noteMarkers(line: string): void {
    for (const [, name = ""] of line.matchAll(MARKER)) {
      append(this.#markers, squeeze(name), { name: name.trim(), index: this.lines.length - 1 });
      this.#names.add(name.trim());
    }
  }
}

/** Leaves out snippet markers, and the macros that wrap Qt's own sources. */
export function withoutMarkers(lines: QuotedLine[]): QuotedLine[] {
  return lines.filter(
    ({ text }) => !/^ *(?:\/\/!|(?:\/\/ *!|# *!|<!--) *\[.*\] *(?:-->)?$|QT_(?:BEGIN|END)_NAMESPACE)/.test(text),
  );
}

export function joinLines(lines: QuotedLine[], outdent = 0): string {
  return lines
    .map(({ text, spaced }) => text.slice(Math.min(outdent, indentOf(text))) + (spaced ? "\n\n" : "\n"))
    .join("");
}

/** Walks through a file, for `\printto`, `\skipuntil` and their kin. */
export class Quoter {
  readonly source: QuotedFile;
  #next = 0;

  constructor(source: QuotedFile) {
    this.source = source;
  }

  get nextLine(): QuotedLine | undefined {
    return this.source.lines[this.#next];
  }

  /** How many lines come before the next one that passes `test`, or -1 if none does. */
  distanceTo(test: (line: string) => boolean): number {
    const { lines } = this.source;
    for (let index = this.#next; index < lines.length; index++) {
      if (test(lines[index]?.text ?? "")) return index - this.#next;
    }
    return -1;
  }

  take(count = Number.POSITIVE_INFINITY): QuotedLine[] {
    const lines = this.source.lines.slice(this.#next, this.#next + count);
    this.#next += lines.length;
    return lines;
  }
}
