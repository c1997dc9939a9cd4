/** Commands that decide which text is read: includes, conditions, omissions and raw HTML. */
import { basename } from "node:path";
import { LineMap } from "../../../base/diagnostics.ts";
import type { Position } from "../../../base/errors.ts";
import { didYouMean } from "../../../base/suggest.ts";
import type { SourceFile } from "../../doc.ts";
import { anchorsIn } from "../../raw-html.ts";
import { splitArguments } from "../../text.ts";
import { readArgument, readLine } from "../arguments.ts";
import { withoutMargin, withPlainLineEnds } from "../comments.ts";
import { readCondition } from "../conditions.ts";
import { expand, findFile, withParameters } from "../expansion.ts";
import { squeeze } from "../quoter.ts";
import type { Call, Command, State } from "../state.ts";
import { readUntil } from "./quoting.ts";

/** The offsets of the lines between two `//! [name]` markers. */
function findSnippet(state: State, call: Call, { file, text }: SourceFile, name: string): [number, number] | undefined {
  const markers = [...text.matchAll(/^[ \t*]*\/\/![ \t]*\[([^\]\n]*)\].*/gm)];
  const [open, close] = markers.filter((marker) => squeeze(marker[1] ?? "") === squeeze(name));
  if (!open) {
    const names = markers.map((marker) => marker[1] ?? "");
    state.warn(`there is no snippet "${name}" in ${basename(file)}`, call.at, didYouMean(name, names));
    return undefined;
  }
  if (!close) {
    const at = { ...new LineMap(file, text).position(open.index), includedFrom: call.at };
    state.warn(`the snippet "${name}" is not closed`, at, "repeat its marker after the text");
  }
  return [open.index + open[0].length, close?.index ?? text.length];
}

function include(state: State, call: Call): void {
  const name = readArgument(state);
  const rest = readLine(state, "markup");
  const [snippet = "", ...parameters] = rest.startsWith("{") ? splitArguments(rest) : [rest];
  const source = findFile(state, call, name, state.settings.findInclude);
  if (!source) return;
  const range = snippet === "" ? [0, source.text.length] : findSnippet(state, call, source, snippet);
  if (!range) return;
  const part = withPlainLineEnds(source.text.slice(...range));
  const text = withParameters(snippet === "" ? part : withoutMargin(part), parameters);
  const lines = new LineMap(source.file, source.text.slice(0, range[0]) + text);
  const locate = (index: number): Position => ({ ...lines.position((range[0] ?? 0) + index), includedFrom: call.at });
  expand(state, call, snippet === "" ? source.file : `${source.file} [${snippet}]`, text, locate);
}

/** Passes over a branch that does not apply. Returns the command that ended it, if any did. */
function skipBranch({ input }: State): string | undefined {
  let depth = 0;
  while (input.peek() !== "") {
    const name = input.take(/[^\\]+|\\(if|else|endif)\b|\\[\s\S]?/y)?.[1];
    if (name === "if") depth++;
    else if (name && depth === 0) return name;
    else if (name === "endif") depth--;
  }
  return undefined;
}

function startIf(state: State, call: Call): void {
  const applies = readCondition(state, call) || state.settings.observer !== undefined;
  if (applies || skipBranch(state) !== "endif") state.conditions.push(call.at);
}

function startElse(state: State, { at }: Call): void {
  if (state.conditions.length === 0) state.warn("\\else has no \\if before it", at);
  else if (!state.settings.observer && skipBranch(state) === "endif") state.conditions.pop();
}

function endIf(state: State, { at }: Call): void {
  if (!state.conditions.pop()) state.warn("\\endif has no \\if before it", at);
}

function raw(state: State, call: Call): void {
  const format = state.input.take(/[ \t]*\{?([\w|]*)\}?[ \t]*\n?/y)?.[1] ?? "";
  const value = readUntil(state, call, "endraw").trimEnd();
  if (format === "") state.warn("\\raw needs the name of a format", call.at, "write \\raw HTML");
  if (format !== "" && !/\bhtml\b/i.test(format)) return;
  state.tree.add({ type: "html", value });
  for (const anchor of anchorsIn(value)) state.doc.rawAnchors.push(anchor);
}

function omit(state: State, call: Call): void {
  const start = state.input.offset;
  const text = readUntil(state, call, "endomit");
  state.settings.observer?.omitted(state, text, start);
}

export const flowCommands: Record<string, Command> = {
  include,
  input: include,
  if: startIf,
  else: startElse,
  endif: endIf,
  omit,
  endomit: (state, { at }) => state.warn("\\endomit has no \\omit before it", at),
  raw,
  endraw: (state, { at }) => state.warn("\\endraw has no \\raw before it", at),
};
