/** What the readers of prose, C++ and QML share. */
import { existsSync } from "node:fs";
import { type Diagnostics, toDiagnostic } from "../../base/diagnostics.ts";
import { HelpError, type Position } from "../../base/errors.ts";
import { realLocation } from "../../base/files.ts";
import { isInside } from "../../base/paths.ts";
import { readText } from "../../base/text.ts";
import type { Doc, SourceFile } from "../../markup/doc.ts";
import { QdocParser } from "../../markup/qdoc/parser.ts";
import type { ReadSettings } from "../config/settings.ts";
import type { Library } from "./library/library.ts";
import type { MarkdownPages } from "./markdown-pages.ts";

export interface Reading {
  settings: ReadSettings;
  files: SourceReader;
  markdown: MarkdownPages;
  /** Where they put their topics. */
  library: Library;
  diagnostics: Diagnostics;
}

/** A source file, with those of its doc comments that are about C++ or QML. */
export interface CommentedSource extends SourceFile {
  docs: Doc[];
}

/** Reads a project's files in its encoding, and remembers which they were. */
export class SourceReader {
  readonly parser: QdocParser;
  readonly inputs = new Set<string>();
  readonly #boundary: string | undefined;
  readonly #encoding: string | undefined;
  readonly #diagnostics: Diagnostics;
  readonly #quoted = new Map<string, SourceFile>();

  constructor(
    { encoding, markup, finder, boundary }: ReadSettings,
    diagnostics: Diagnostics,
    { hasPlugins = false } = {},
  ) {
    this.#boundary = boundary && realLocation(boundary);
    this.#encoding = encoding;
    this.#diagnostics = diagnostics;
    this.parser = new QdocParser({
      ...markup,
      omitsPositions: !hasPlugins,
      diagnostics,
      findInclude: (name, at) => this.#readQuoted(finder.included(name, at), at),
      findQuoted: (name, at) => this.#readQuoted(finder.quoted(name, at), at),
    });
  }

  /** A file that cannot be read is reported, and gives `undefined`. */
  read(file: string): SourceFile | undefined {
    try {
      return this.#read(file);
    } catch (error) {
      if (!(error instanceof HelpError)) throw error;
      this.#diagnostics.add(toDiagnostic(error, "warning"));
      return undefined;
    }
  }

  /** Whether a file or folder may become part of the manual. If not, it is reported. */
  admits(path: string, namedAt?: Position): boolean {
    const refusal = this.#refusalOf(path, namedAt);
    if (refusal) this.#diagnostics.add(toDiagnostic(refusal, "warning"));
    return !refusal;
  }

  #refusalOf(path: string, namedAt?: Position): HelpError | undefined {
    if (this.#boundary === undefined) return undefined;
    // A broken link is let through, so that reading it says what is wrong.
    if (!existsSync(path) || isInside(this.#boundary, realLocation(path))) return undefined;
    return new HelpError("UNSAFE_PATH", `${realLocation(path)} is left out: it is outside the manual's folder`, {
      position: namedAt ?? { file: path },
      hint: "move it into the folder, or build from a .qdocconf that names its folder",
    });
  }

  #read(file: string, namedAt?: Position): SourceFile {
    const refusal = this.#refusalOf(file, namedAt);
    if (refusal) throw refusal;
    this.inputs.add(file);
    return { file, text: readText(file, { encoding: this.#encoding, diagnostics: this.#diagnostics, namedAt }) };
  }

  #readQuoted(file: string | undefined, at: Position): SourceFile | undefined {
    if (file === undefined) return undefined;
    const source = this.#quoted.get(file) ?? this.#read(file, at);
    this.#quoted.set(file, source);
    return source;
  }
}
