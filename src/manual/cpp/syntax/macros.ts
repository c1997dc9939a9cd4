/** The table of macros, and their expansion. */
import { LIMITS } from "../../../base/limits.ts";
import { FIXED_MACROS, isDeprecationMacro, KEYWORDS } from "./idioms.ts";
import { type Token, textOf, tokenize } from "./tokens.ts";

export interface Macro {
  /** Absent for a macro that takes no parentheses. */
  parameters?: string[];
  variadic: boolean;
  /** Tokens are made when it is first used: most macros never are. */
  body: string | Token[];
}

/** Thrown when one use of a macro grows past all reason. */
export class Runaway extends Error {}

const MOST_TOKENS = 100_000;

/** The arguments of a call, from the tokens after its "(". `undefined` if they end before its ")". */
export function readArguments(next: () => Token | undefined): { list: Token[][]; end: number } | undefined {
  const list: Token[][] = [[]];
  let depth = 0;
  for (let token = next(); token; token = next()) {
    if (token.text === "(") depth++;
    if (token.text === ")" && depth-- === 0) return { list, end: token.end };
    if (token.text === "," && depth === 0) list.push([]);
    else list.at(-1)?.push(token);
  }
  return undefined;
}

export class Macros {
  readonly #table = new Map<string, Macro | undefined>();
  readonly #outer: Macros | undefined;
  readonly #fixed: Set<string>;
  readonly #flags: Set<string>;
  #budget = 0;

  /** A source file's table has that of the headers around it. */
  constructor(outer?: Macros) {
    this.#outer = outer;
    this.#fixed = outer ? outer.#fixed : new Set(KEYWORDS);
    this.#flags = outer ? outer.#flags : new Set();
    if (!outer) for (const definition of FIXED_MACROS) this.#fixed.add(this.define(definition));
  }

  get(name: string): Macro | undefined {
    return this.#table.has(name) ? this.#table.get(name) : this.#outer?.get(name);
  }

  /** Takes what follows `#define`, and returns the macro's name. */
  define(definition: string): string {
    const [head = "", name = "", list] = /^\s*(\w+)(?:\(([^)]*)\))?/.exec(definition) ?? [];
    if (name === "" || this.#fixed.has(name)) return name;
    const parameters = list?.match(/\w+|(?<!\w\s*)\.\.\./g)?.map((word) => (word === "..." ? "__VA_ARGS__" : word));
    this.#table.set(name, {
      parameters: list === undefined ? undefined : (parameters ?? []),
      variadic: list?.includes("...") ?? false,
      body: definition.slice(head.length),
    });
    return name;
  }

  /** Defines a name for `#if` alone: with no value given, it is not known what it would be in a declaration. */
  flag(name: string): void {
    this.#flags.add(name);
  }

  isDefined(name: string): boolean {
    return this.get(name) !== undefined || this.#flags.has(name);
  }

  /** Makes `NAME` or `NAME(...)` stand for nothing, whatever the headers say. */
  ignore(head: string): void {
    if (!isDeprecationMacro(head.replace("(...)", ""))) this.#fixed.add(this.define(head));
  }

  undefine(name: string): void {
    if (!this.#fixed.has(name)) this.#table.set(name, undefined);
  }

  /** Throws `Runaway`. */
  expand(tokens: readonly Token[]): Token[] {
    this.#budget = MOST_TOKENS;
    return this.#expand(tokens, []);
  }

  #expand(tokens: readonly Token[], active: readonly string[]): Token[] {
    this.#budget -= tokens.length + 1;
    if (this.#budget < 0 || active.length > LIMITS.depth) throw new Runaway();
    const result: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const macro = active.includes(token.text) ? undefined : this.get(token.text);
      let last = index + 1;
      const call = macro?.parameters && tokens[last]?.text === "(" ? readArguments(() => tokens[++last]) : undefined;
      if (!macro || (macro.parameters && !call)) {
        this.#budget -= last - index - 1;
        if (this.#budget < 0) throw new Runaway();
        result.push(token);
        continue;
      }
      if (call) index = last;
      const body = this.#substitute(macro, call?.list ?? [], active);
      this.#expand(body, [...active, token.text]).forEach((part, position) => {
        result.push(position === 0 ? { ...part, spaced: token.spaced } : part);
      });
    }
    return result;
  }

  #substitute(macro: Macro, given: Token[][], active: readonly string[]): Token[] {
    if (typeof macro.body === "string") macro.body = tokenize(macro.body);
    const { body, parameters = [] } = macro;
    const argumentFor = (token: Token): Token[] | undefined => {
      const index = parameters.indexOf(token.text);
      if (index < 0) return undefined;
      if (!macro.variadic || index < parameters.length - 1) return given[index] ?? [];
      return given.slice(index).flatMap((part, nth) => (nth > 0 ? [{ ...token, text: "," }, ...part] : part));
    };

    const result: Token[] = [];
    body.forEach((token, index) => {
      if (token.text === "#" || token.text === "##") return;
      const before = body[index - 1]?.text;
      let parts = argumentFor(token);
      if (parts && before === "#") parts = [{ ...token, text: JSON.stringify(textOf(parts)) }];
      // The empty name counts the depth of arguments within arguments.
      else if (parts && before !== "##" && body[index + 1]?.text !== "##") parts = this.#expand(parts, [...active, ""]);
      (parts ?? [token]).forEach((part, position) => {
        const left = result.at(-1);
        const pasted = position === 0 && before === "##" && left !== undefined && /\w$/.test(left.text);
        if (pasted) result[result.length - 1] = { ...left, text: left.text + part.text };
        else result.push(position === 0 ? { ...part, spaced: token.spaced } : part);
        this.#budget -= 1 + ((result.at(-1)?.text.length ?? 0) >> 6);
      });
      if (this.#budget < 0) throw new Runaway();
    });
    return result;
  }
}
