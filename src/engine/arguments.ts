// JavaScript callers have no compiler to stop them, and Qt's signatures differ from ours. These are the mistakes
// that would otherwise give a wrong answer, or an error from deep inside.
import { HelpError } from "../base/errors.ts";

export function assertText(what: string, value: unknown): void {
  if (typeof value !== "string") throw new HelpError("USAGE", `${what} must be a string`);
}

export function assertTexts(what: string, value: unknown): void {
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return;
  throw new HelpError("USAGE", `${what} must be an array of strings`);
}

export function assertObject(what: string, value: unknown, example: string): void {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return;
  throw new HelpError("USAGE", `${what} must be an object, such as ${example}`);
}

export function assertFilterName(name: string): void {
  assertText("a filter's name", name);
  if (name === "") throw new HelpError("USAGE", "a filter needs a name");
}
