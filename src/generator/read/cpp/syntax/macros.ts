/** The table of macros, and their expansion. */
import { append } from "../../../../base/collections.ts";
import { LIMITS } from "../../../../base/limits.ts";
import { FIXED_MACROS, isDeprecationMacro, KEYWORDS } from "./idioms.ts";
import { type CppToken, isCapitals, textOf, tokenize } from "./tokens.ts";

export interface CppMacro {
  /** Absent for a macro that takes no parentheses. */
  parameters?: string[];
  variadic: boolean;
  /** Tokens are made when it is first used: most macros never are. */
  body: string | CppToken[];
}

/** Thrown when one use of a macro grows past all reason. */
export class Runaway extends Error {}

const MOST_TOKENS = 100_000;

/** The arguments of a call, from the tokens after its "(". `undefined` if they end before its ")". */
export function readArguments(next: () => CppToken | undefined): { list: CppToken[][]; end: number } | undefined {
  const list: CppToken[][] = [[]];
  let depth = 0;
  for (let token = next(); token; token = next()) {
    if (token.text === "(") depth++;
    if (token.text === ")" && depth-- === 0) return { list, end: token.end };
    if (token.text === "," && depth === 0) list.push([]);
    else list.at(-1)?.push(token);
  }
  return undefined;
}

/** What the views of one project share. */
interface MacroTable {
  /** Each header's last word on a name, in the order of reading. That of the configuration has the `file` "". */
  definitions: Map<string, { file: string; macro: CppMacro | undefined }[]>;
  fixed: Set<string>;
  flags: Set<string>;
  ignored: Map<string, CppMacro>;
}

/**
 * The macros as one file sees them: its own, and those of the headers that it includes. A header that nothing
 * includes, such as one for a minimal configuration, thus cannot switch off the declarations of others.
 */
export class Macros {
  readonly #table: MacroTable;
  readonly #own = new Map<string, CppMacro | undefined>();
  readonly #included: ReadonlySet<string>;
  /** Under which name other files see its definitions; a source's are its own. */
  readonly #file: string | undefined;
  #budget = 0;
  #inCondition = false;

  private constructor(table: MacroTable, included: ReadonlySet<string>, file?: string) {
    this.#table = table;
    this.#included = included;
    this.#file = file;
  }

  /** The view of the configuration, whose definitions every file sees. */
  static predefined(): Macros {
    const macros = new Macros(
      { definitions: new Map(), fixed: new Set(KEYWORDS), flags: new Set(), ignored: new Map() },
      new Set(),
      "",
    );
    for (const definition of FIXED_MACROS) macros.#table.fixed.add(macros.define(definition));
    return macros;
  }

  /** `included` may grow while the file is read. */
  viewFor(included: ReadonlySet<string>, header?: string): Macros {
    return new Macros(this.#table, included, header);
  }

  readonly #isSeen = ({ file }: { file: string }): boolean => file === "" || this.#included.has(file);

  /** Outside conditions, a name in capitals may come from any header: the way to it may lead through one that we lack. */
  get(name: string, inCondition = false): CppMacro | undefined {
    const ignored = inCondition ? undefined : this.#table.ignored.get(name);
    if (ignored) return ignored;
    if (this.#own.has(name)) return this.#own.get(name);
    const all = this.#table.definitions.get(name);
    if (!all) return undefined;
    const seen = all.findLast(this.#isSeen);
    return (seen ?? (!inCondition && isCapitals({ text: name }) ? all.at(-1) : undefined))?.macro;
  }

  #set(name: string, macro: CppMacro | undefined): void {
    if (name === "" || this.#table.fixed.has(name)) return;
    this.#own.set(name, macro);
    if (this.#file === undefined) return;
    const last = this.#table.definitions.get(name)?.at(-1);
    if (last?.file === this.#file) last.macro = macro;
    else append(this.#table.definitions, name, { file: this.#file, macro });
  }

  /** Takes what follows `#define`, and returns the macro's name. */
  define(definition: string): string {
    const [head = "", name = "", list] = /^\s*(\w+)(?:\(([^)]*)\))?/.exec(definition) ?? [];
    const parameters = list
      ?.match(/\w+\s*(?:\.\.\.)?|\.\.\./g)
      ?.map((word) => word.replace(/\W/g, "") || "__VA_ARGS__");
    this.#set(name, {
      parameters: list === undefined ? undefined : (parameters ?? []),
      variadic: list?.includes("...") ?? false,
      body: definition.slice(head.length),
    });
    return name;
  }

  undefine(name: string): void {
    this.#set(name, undefined);
  }

  /** Defines a name for `#if` alone: with no value given, it is not known what it would be in a declaration. */
  flag(name: string): void {
    this.#table.flags.add(name);
  }

  isDefined(name: string): boolean {
    return this.get(name, true) !== undefined || this.#table.flags.has(name);
  }

  /** Makes a name stand for nothing in declarations, whatever the headers say. That does not define it. */
  ignore(name: string, withArguments: boolean): void {
    if (isDeprecationMacro(name) || this.#table.fixed.has(name)) return;
    this.#table.ignored.set(name, { parameters: withArguments ? [] : undefined, variadic: false, body: [] });
  }

  /** Throws `Runaway`. */
  expand(tokens: readonly CppToken[], inCondition = false): CppToken[] {
    this.#budget = MOST_TOKENS;
    this.#inCondition = inCondition;
    return this.#expand(tokens, []);
  }

  #expand(tokens: readonly CppToken[], active: readonly string[]): CppToken[] {
    this.#budget -= tokens.length + 1;
    if (this.#budget < 0 || active.length > LIMITS.depth) throw new Runaway();
    const result: CppToken[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as CppToken;
      const macro = active.includes(token.text) ? undefined : this.get(token.text, this.#inCondition);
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

  #substitute(macro: CppMacro, given: CppToken[][], active: readonly string[]): CppToken[] {
    if (typeof macro.body === "string") macro.body = tokenize(macro.body);
    const { body, parameters = [] } = macro;
    const argumentFor = (token: CppToken): CppToken[] | undefined => {
      const index = parameters.indexOf(token.text);
      if (index < 0) return undefined;
      if (!macro.variadic || index < parameters.length - 1) return given[index] ?? [];
      return given.slice(index).flatMap((part, nth) => (nth > 0 ? [{ ...token, text: "," }, ...part] : part));
    };

    const result: CppToken[] = [];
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
