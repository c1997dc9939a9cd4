import { LIMITS } from "../../base/limits.ts";
import { tooDeep } from "./builder.ts";
import type { Call, State } from "./state.ts";

/** Reads and evaluates the condition of `\if`: `defined(name)`, words, `!`, `&&`, `||` and parentheses. */
export function readCondition(state: State, { at }: Call): boolean {
  const { input, settings } = state;
  const falsehoods = settings.falsehoods ?? ["0"];
  let valid = true;

  function either(depth: number): boolean {
    let value = both(depth);
    while (input.take(/[^\S\n]*\|\|/y)) value = both(depth) || value;
    return value;
  }

  function both(depth: number): boolean {
    let value = operand(depth);
    while (input.take(/[^\S\n]*&&/y)) value = operand(depth) && value;
    return value;
  }

  function operand(depth: number): boolean {
    if (depth > LIMITS.depth) throw tooDeep(at);
    if (input.take(/[^\S\n]*!/y)) return !operand(depth + 1);
    if (input.take(/[^\S\n]*\(/y)) {
      const value = either(depth + 1);
      if (!input.take(/[^\S\n]*\)/y)) valid = false;
      return value;
    }
    const defined = input.take(/[^\S\n]*defined(?:[^\S\n]*\([^\S\n]*([^\s()]+)[^\S\n]*\)|[^\S\n]+(\w+))/y);
    if (defined) return settings.isDefined(defined[1] ?? defined[2] ?? "");
    const word = input.take(/[^\S\n]*(?!defined\b)(\w+)/y)?.[1];
    if (word === undefined) valid = false;
    return !falsehoods.includes(word ?? "");
  }

  const braced = input.take(/[^\S\n]*\{/y);
  const value = either(0);
  if (braced) input.take(/[^\S\n]*\}/y);
  if (valid) return value;
  input.take(/[^\n\\]*/y);
  state.warn(
    "the condition of \\if cannot be read, so it counts as true",
    at,
    "write it like: defined(a) && !defined(b)",
  );
  return true;
}
