import { HelpError } from "../../base/errors.ts";
import { nearest } from "../../base/suggest.ts";
import { escapeHtml } from "../../base/text.ts";
import type { Macro } from "../doc.ts";
import { COMMAND, expandMacro, fillMacro } from "./arguments.ts";
import { affords } from "./expansion.ts";
import { isWorthHinting } from "./hints.ts";
import type { Frame } from "./input.ts";
import { looksLikeName, readProse } from "./prose.ts";
import type { Call, Settings, State } from "./state.ts";

const END_OF_PROSE = /[\\{}]|\/\/!|\n[^\S\n]*\n/g;
const END_OF_TITLE = /[\\{}\n]|\/\/!/g;
const BLOCK_TAG = /^\s*<\/?(?:div|p|hr|table|t[rdh]|[uod]l|li|h[1-6]|pre|blockquote|center|section|details|figure)\b/i;

/** Reads the whole input into the state's tree. */
export function tokenize(state: State): void {
  const { input, tree } = state;
  try {
    while (input.peek() !== "") {
      input.startToken();
      readToken(state);
    }
  } catch (error) {
    if (!(error instanceof HelpError)) throw error;
    state.warn(error.message, error.position, "the rest of the comment is shown as it is written");
    input.abandonExpansions();
    tree.closeInside();
    tree.add({ type: "code", value: input.take(/[\s\S]*/y)?.[0].trim() ?? "" });
  }
  input.startToken();
  tree.closeInside();
  for (const at of state.conditions) state.warn("\\if is not closed", at, "add \\endif");
  if (state.openToc) state.warn("\\toc is not closed", state.openToc, "add \\endtoc");
}

function readToken(state: State): void {
  const { input, tree } = state;
  const { frame } = input;
  const stop = tree.inlines[0]?.until === "line" ? END_OF_TITLE : END_OF_PROSE;
  stop.lastIndex = frame.index;
  const char = input.peek();
  const end = char === "\\" ? frame.index : (stop.exec(frame.text)?.index ?? frame.text.length);
  if (end > frame.index) readProse(state, end);
  else if (char === "\\") readBackslash(state, frame);
  else if (char === "/") input.take(/[^\n]*/y);
  else if (char === "\n") endParagraph(state);
  else readBrace(state);
}

function endParagraph({ input, tree }: State): void {
  input.take(/\s+/y);
  tree.closeValue();
}

function readBrace(state: State): void {
  const { input, tree } = state;
  const brace = input.next();
  const open = tree.inlines.at(-1);
  if (open?.until === "brace") {
    open.braces = (open.braces ?? 0) + (brace === "{" ? 1 : -1);
    if (open.braces < 0) {
      tree.closeInline();
      closeWrappers(state);
      return;
    }
  }
  tree.text(brace);
}

/** Closes the formats that only wrap a command, as `\b` does in `\b \l Target`. */
function closeWrappers({ tree }: State): void {
  for (let open = tree.inlines.at(-1); open?.until === "command"; open = tree.inlines.at(-1)) {
    if (open.node.children.length === 0) return;
    tree.closeInline();
  }
}

function readBackslash(state: State, frame: Frame): void {
  const { input, tree, settings } = state;
  const { index } = frame;
  const written = input.take(COMMAND)?.[1];
  if (written === undefined) {
    input.next();
    tree.text(input.take(/[^\S\n]*\n[^\S\n]*|[^\S\n]+/y) ? " " : (input.take(/-+|./uy)?.[0] ?? "\\"));
    return;
  }
  const command = settings.commands.get(written);
  const macro = settings.macros?.get(written);
  const call: Call = { name: written, at: frame.locate(index), frame, index };
  // A configuration's macro wins over a command: each qdoc has had other commands, and macros stood in for later ones.
  if (macro && !(command && frame.name === `\\${written}`)) {
    readMacro(state, call, macro);
  } else if (command) {
    call.name = command.name;
    settings.observer?.command(state, call);
    command.run(state, call);
  } else {
    // qdoc takes such a name for a word of the text without a warning, so ours has other words and is only advice.
    const message = looksLikeName(written)
      ? `\\${written} is neither a command nor a macro`
      : `unknown command \\${written}`;
    state.warn(message, call.at, hintFor(settings, written));
    // Within a word, as in C:\tools, the backslash was meant as text. Elsewhere the name stands for the missing macro.
    tree.text(/[\p{L}\p{N}:.%]/u.test(frame.text[index - 1] ?? "") ? `\\${written}` : written);
  }
  closeWrappers(state);
}

function hintFor({ commands, macros, diagnostics }: Settings, name: string): string {
  const worthGuessing = name.length > 2 && isWorthHinting(diagnostics);
  const guess = worthGuessing ? nearest(name, [...commands.keys(), ...(macros?.keys() ?? [])]) : undefined;
  return guess ? `did you mean "\\${guess}"?` : "define it as a macro, or write \\\\ for a backslash";
}

function readMacro(state: State, call: Call, macro: Macro): void {
  const { tree } = state;
  if (macro.html !== undefined) {
    const value = fillMacro(state, call, macro.html, "text", escapeHtml);
    if (!affords(state, value.length, call.at)) return;
    if (BLOCK_TAG.test(value) && tree.inlines.length <= 1) tree.add({ type: "html", value });
    else tree.inline({ type: "html", value });
  } else if (macro.text !== undefined && !expandMacro(state, call, macro, macro.text)) {
    tree.text(`\\${call.name}`);
  }
}
