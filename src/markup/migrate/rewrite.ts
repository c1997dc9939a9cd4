import { basename } from "node:path";
import { append } from "../../base/collections.ts";
import { Diagnostics, LineMap } from "../../base/diagnostics.ts";
import { normalizePath } from "../../base/paths.ts";
import type { Macro, QdocOptions, SourceFile } from "../doc.ts";
import { itemHolder, marksItem } from "../qdoc/commands/lists.ts";
import { isMacro } from "../qdoc/expansion.ts";
import { QdocParser } from "../qdoc/parser.ts";
import type { Call, State } from "../qdoc/state.ts";

export type Dialect = "qt4" | "qt6";

export interface RewriteOptions extends Pick<QdocOptions, "macros" | "aliases" | "diagnostics"> {
  to: Dialect;
}

/** What becomes of one command. */
interface Verdict {
  written: string;
  wanted: string;
  /** Why it must stay as it is. */
  obstacle?: { reason: string; hint: string };
}

const RENAMED: Record<Dialect, Record<string, string>> = {
  qt4: { e: "i", li: "o", b: "bold" },
  qt6: { o: "li", bold: "b" },
};

/** Decides on each command where the parser meets it, so that both always agree on what is markup and what it means. */
export class Rewriter {
  readonly #options: RewriteOptions;
  readonly #parser: QdocParser;
  readonly #sources: Map<string, SourceFile & { lineStarts?: number[] }>;
  readonly #byName = new Map<string, SourceFile[]>();
  /** For each file, by offset: the verdicts from reading it alone, and from reading it where it is included. */
  readonly #alone = new Map<string, Map<number, Verdict>>();
  readonly #included = new Map<string, Map<number, Verdict>>();
  /** While omitted text is read: its offset in the file, and in what the parser was given. */
  #omitted: { inFile: number; inText: number } | undefined;

  constructor(sources: SourceFile[], options: RewriteOptions) {
    this.#options = options;
    this.#sources = new Map(sources.map((source) => [source.file, { ...source }]));
    for (const source of sources) append(this.#byName, basename(source.file), source);
    // Without its macro, an argument is read as plain markup, and so is migrated too.
    const macros = new Map([...(options.macros ?? [])].filter(([, macro]) => !takesArguments(macro)));
    this.#parser = new QdocParser(
      { diagnostics: new Diagnostics(), macros, aliases: options.aliases, findInclude: (name) => this.#find(name) },
      {
        command: (state, call) => this.#judge(state, call),
        omitted: (state, text, offset) => this.#readOmitted(state, text, offset),
      },
    );
    for (const source of sources) {
      if (/\.qdocinc$/i.test(source.file)) this.#parser.parseText(source);
      else this.#parser.parseFile(source);
    }
  }

  /** The file's new text. Warns of each command that has to stay. */
  rewrite({ file, text }: SourceFile): { text: string; changes: number } {
    const verdicts = new Map([...(this.#alone.get(file) ?? []), ...(this.#included.get(file) ?? [])]);
    const lines = new LineMap(file, text);
    const parts: string[] = [];
    let done = 0;
    for (const [offset, { written, wanted, obstacle }] of [...verdicts].sort(([a], [b]) => a - b)) {
      if (obstacle) {
        this.#options.diagnostics.warn(`\\${written} stays: ${obstacle.reason}`, lines.position(offset), obstacle.hint);
      } else {
        parts.push(`${text.slice(done, offset)}\\${wanted}`);
        done = offset + 1 + written.length;
      }
    }
    return { text: parts.join("") + text.slice(done), changes: parts.length };
  }

  #find(name: string): SourceFile | undefined {
    const tail = normalizePath(name).replace(/^(\.\.\/)*/, "/");
    return this.#byName.get(basename(tail))?.find(({ file }) => `/${normalizePath(file)}`.endsWith(tail));
  }

  #judge(state: State, call: Call): void {
    const { frame, index, at } = call;
    // Qt 4's own configuration makes `\i` a macro for `\o`; any other macro's text is not in the file.
    const viaMacro = frame.name === "\\i" && frame.text.trim() === `\\${call.name}`;
    if (isMacro(frame.name) && !viaMacro) return;
    const written = viaMacro ? "i" : call.name;
    const verdict = this.#verdict(state, call, written);
    if (!verdict || (!viaMacro && !frame.text.startsWith(written, index + 1))) return;

    const { inFile = 0, inText = 0 } = this.#omitted ?? {};
    if (state.input.tokenStart < inText) return;
    const offset = at.includedFrom ? this.#offsetOf(call) : state.input.tokenStart - inText + inFile;
    const following = this.#sources.get(at.file)?.text.slice(offset, offset + written.length + 2) ?? "";
    if (/^\\([a-z0-9]+)/i.exec(following)?.[1] !== written) return;
    const files = at.includedFrom ? this.#included : this.#alone;
    const verdicts = files.get(at.file) ?? new Map<number, Verdict>();
    files.set(at.file, verdicts);
    const earlier = verdicts.get(offset);
    if (earlier && earlier.wanted !== verdict.wanted) {
      const reason = "it is an item in one place that includes it, and italics in another";
      verdict.obstacle = { reason, hint: "write \\li or \\e yourself" };
    }
    if (!earlier?.obstacle) verdicts.set(offset, verdict);
  }

  #verdict(state: State, call: Call, written: string): Verdict | undefined {
    const { to, macros } = this.#options;
    let wanted = RENAMED[to][call.name];
    if (to === "qt6" && written === "i") {
      const isItem = call.name === "i" ? marksItem(state, call) : call.name === "o" || call.name === "li";
      wanted = isItem ? "li" : call.name === "i" || call.name === "e" ? "e" : undefined;
    }
    if (typeof wanted !== "string" || wanted === written) return undefined;

    const meaning = state.settings.commands.get(wanted)?.name;
    if (macros?.has(wanted) || (meaning !== wanted && meaning !== call.name)) {
      const reason = `the configuration gives \\${wanted} another meaning`;
      return { written, wanted, obstacle: { reason, hint: `remove its macro.${wanted} or alias, then migrate again` } };
    }
    if (wanted === "i" && meaning === "i" && marksItem(state, call)) {
      const part = itemHolder(state)?.node.type === "list" ? "a list item" : "a table cell";
      const hint = "mark the items around it with \\o, then migrate again";
      return { written, wanted, obstacle: { reason: `here \\i would start ${part}`, hint } };
    }
    return { written, wanted };
  }

  #offsetOf({ at }: Call): number {
    const source = this.#sources.get(at.file);
    if (!source) return 0;
    source.lineStarts ??= [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return (source.lineStarts[(at.line ?? 1) - 1] ?? 0) + (at.column ?? 1) - 1;
  }

  /** Omitted text is migrated as if it were in use, but it must not affect the text after it. */
  #readOmitted(state: State, text: string, offset: number): void {
    if (this.#omitted || state.input.frame.caller) return;
    const holder = itemHolder(state);
    // An item of the same kind stands for what surrounds the text.
    const marker = holder?.marker ? `\\${holder.marker} x ` : "";
    const opening = holder ? `${holder.node.type === "list" ? "\\list" : "\\table \\row"} ${marker}` : "";
    this.#omitted = { inFile: offset, inText: opening.length };
    this.#parser.parseText({ file: state.doc.at.file, text: opening + text });
    this.#omitted = undefined;
  }
}

function takesArguments({ text = "", html = "" }: Macro): boolean {
  return (text + html).includes("\u0001");
}
