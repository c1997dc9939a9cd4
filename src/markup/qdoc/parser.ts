import type { Heading } from "mdast";
import { checkArguments, checkMethods, fields, NUMBER } from "../../base/arguments.ts";
import { LineMap } from "../../base/diagnostics.ts";
import { ANY_DIAGNOSTICS, QDOC_SETTINGS, SOURCE_FILE } from "../arguments.ts";
import { type Doc, emptyDoc, type QdocOptions, type SourceFile } from "../doc.ts";
import { ENGLISH } from "../words.ts";
import { SectionAnchors } from "./anchors.ts";
import { TreeBuilder } from "./builder.ts";
import { commandTable } from "./commands/index.ts";
import { findDocComments, withoutMargin, withPlainLineEnds } from "./comments.ts";
import { Input } from "./input.ts";
import type { Observer, Settings, State } from "./state.ts";
import { tokenize } from "./tokenizer.ts";

/** Parses qdoc under one configuration. Faults in the markup are warnings: the text around them is kept. */
export class QdocParser {
  readonly #settings: Settings;
  #last: (SourceFile & { lines: LineMap }) | undefined;

  /** @param observer Internal: it is how migration follows the parser. */
  constructor(given: QdocOptions, observer?: Observer) {
    const signature = { options: fields({ ...QDOC_SETTINGS, diagnostics: ANY_DIAGNOSTICS }) };
    const [options] = checkArguments("new QdocParser", signature, [given]);
    const defines = (options.defines ?? []).map(wholeName);
    this.#settings = {
      ...options,
      observer,
      words: options.words ?? ENGLISH,
      commands: commandTable(options.aliases),
      isDefined: (name) => defines.some((test) => test(name)),
      ignoredWords: new Set(options.ignoreWords),
      quotedFiles: new Map(),
      includedFiles: new Map(),
    };
  }

  /** Every documentation comment of a `.qdoc`, C++, QML or JavaScript file. */
  parseFile(source: SourceFile): Doc[] {
    return findDocComments(source.text, source.file).map(({ start, end }) => this.parseComment(source, start, end));
  }

  /** The comment between two offsets, which include its delimiters. */
  parseComment(source: SourceFile, start: number, end: number): Doc {
    const closed = end - start >= 5 && source.text.startsWith("*/", end - 2);
    const text = withPlainLineEnds(source.text.slice(start + 3, closed ? end - 2 : end));
    const doc = this.#parse(source, withoutMargin(text), start + 3, start, end);
    if (!closed) this.#settings.diagnostics.warn("this comment is not closed", doc.at, 'add "*/"');
    return doc;
  }

  /** Markup with no comment around it, as in a `.qdocinc` file. */
  parseText(source: SourceFile): Doc {
    return this.#parse(source, withPlainLineEnds(source.text), 0, 0, source.text.length);
  }

  #parse(source: SourceFile, text: string, base: number, start: number, end: number): Doc {
    if (this.#last?.text !== source.text || this.#last.file !== source.file) {
      this.#last = { file: source.file, text: source.text, lines: new LineMap(source.file, source.text) };
    }
    const { lines } = this.#last;
    const settings = this.#settings;
    const doc = emptyDoc(lines.position(start), start, end);
    const input = new Input({ text, index: 0, locate: (index) => lines.position(base + index) }, base);
    const tree = new TreeBuilder(doc.tree, input, lines, settings);
    const state: State = {
      settings,
      input,
      tree,
      doc,
      conditions: [],
      keywordsAhead: [],
      anchors: new SectionAnchors(!settings.hasPlainAnchors),
      expanded: 0,
      openMacros: 0,
      warn: (message, at, hint) => settings.diagnostics.warn(message, at, hint),
    };
    tokenize(state);
    tree.place(doc.tree, start, end);
    rankSections(doc);
    return doc;
  }
}

checkMethods(QdocParser.prototype, {
  parseFile: { source: SOURCE_FILE },
  parseComment: { source: SOURCE_FILE, start: NUMBER, end: NUMBER },
  parseText: { source: SOURCE_FILE },
});

/** Qt 4's `\part` and `\chapter` rank above `\section1`, and push the sections down. */
function rankSections({ sections }: Doc): void {
  const above = [-1, 0].filter((level) => sections.some((section) => section.level === level));
  for (const section of sections) {
    section.level = section.level > 0 ? section.level + above.length : above.indexOf(section.level) + 1;
    section.heading.depth = Math.min(section.level + 1, 6) as Heading["depth"];
  }
}

function wholeName(pattern: string): (name: string) => boolean {
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return (name) => expression.test(name);
  } catch {
    return (name) => name === pattern;
  }
}
