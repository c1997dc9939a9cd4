import { basename } from "node:path";
import { HelpError, type Position } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import type { FileFinder, SourceFile } from "../doc.ts";
import type { Frame } from "./input.ts";
import type { Call, State } from "./state.ts";

/** Even an empty expansion takes time, so each counts as at least this many characters. */
const LEAST_COST = 256;

/** Counts text that a macro, include or quotation adds to the comment. Returns whether it is within the limit. */
export function affords(state: State, size: number, at: Position): boolean {
  const wasWithin = state.expanded <= LIMITS.expansion;
  state.expanded += Math.max(size, LEAST_COST);
  if (state.expanded <= LIMITS.expansion) return true;
  if (wasWithin) state.warn(`macros and includes expand to more than ${LIMITS.expansion} characters`, at);
  state.input.abandonExpansions();
  return false;
}

/** A frame is named `\macro`, or by the path of its file, which on Windows may start with a backslash too. */
export function isMacro(frameName = ""): boolean {
  return /^\\\w+$/.test(frameName);
}

const short = (frameName: string): string => (isMacro(frameName) ? frameName : basename(frameName));

/** Reads `text` next, in place of the call. Returns false, after a warning, if that would never end. */
export function expand(state: State, call: Call, name: string, text: string, locate: Frame["locate"]): boolean {
  const chain = [name];
  for (let frame: Frame | undefined = call.frame; frame; frame = frame.caller) {
    if (frame.name === undefined) continue;
    chain.unshift(frame.name);
    // A call that came in as an argument expands to less than the call around it did.
    if (frame.name === name && frame.text.length <= text.length) {
      const verb = isMacro(name) ? "calls" : "includes";
      state.warn(`${short(name)} ${verb} itself: ${chain.map(short).join(" → ")}`, call.at);
      return false;
    }
  }
  if (chain.length > LIMITS.depth) {
    state.warn(`macros and includes are nested more than ${LIMITS.depth} levels deep`, call.at);
    return false;
  }
  if (!affords(state, text.length, call.at)) return false;
  state.input.push({ text, index: 0, locate, name, caller: call.frame });
  return true;
}

/** Puts arguments in place of what `pattern` matches; `numberOf` tells which, from 1. Gives nothing past the limit. */
export function substitute(
  text: string,
  pattern: RegExp,
  values: string[],
  numberOf: (match: string) => number,
): string {
  let size = 0;
  return text.replace(pattern, (match) => {
    const value = values[numberOf(match) - 1] ?? match;
    // The caller is refused for its size anyway; this keeps the string from growing without bound first.
    if (size > LIMITS.expansion) return "";
    size += value.length;
    return value;
  });
}

/** Replaces `\1` to `\9` in a code block or an included text. */
export function withParameters(text: string, values: string[]): string {
  return values.length === 0 ? text : substitute(text, /\\[1-9]/g, values, (match) => Number(match[1]));
}

/** The file that a command names, or nothing after a warning. */
export function findFile(state: State, call: Call, name: string, find: FileFinder | undefined): SourceFile | undefined {
  if (name === "") {
    state.warn(`\\${call.name} needs the name of a file`, call.at);
    return undefined;
  }
  try {
    const source = find?.(name, call.at);
    if (!source) state.warn(`cannot find "${name}" for \\${call.name}`, call.at);
    return source;
  } catch (error) {
    if (!(error instanceof HelpError)) throw error;
    state.warn(error.message, call.at, error.hint);
    return undefined;
  }
}
