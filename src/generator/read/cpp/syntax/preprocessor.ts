/** Turns a file into tokens as a compiler's first stage would, from the macros that the project itself defines. */
import { type Diagnostics, LineMap } from "../../../../base/diagnostics.ts";
import type { Position } from "../../../../base/errors.ts";
import type { SourceFile } from "../../../../markup/doc.ts";
import { type Conditions, holds, type Truth } from "./conditions.ts";
import { type CppMacro, type Macros, Runaway, readArguments } from "./macros.ts";
import { BLOCK_COMMENT, type CppToken, DOC_COMMENT, LINE_COMMENT, LITERAL, tokenAt } from "./tokens.ts";

export interface Environment extends Conditions {
  macros: Macros;
  diagnostics: Diagnostics;
  /** Reads the header that an `#include` names, for the sake of its macros. */
  include?(name: string): void;
}

/** Finds the next brace or directive without making tokens. */
const LANDMARK = new RegExp(`${LITERAL}|${LINE_COMMENT}|${BLOCK_COMMENT}|[{}#]`, "g");
const LINE_END = new RegExp(String.raw`${LITERAL}|${LINE_COMMENT}|${BLOCK_COMMENT}|\\[ \t]*\n|\n`, "g");
const INCLUDE_GUARD = /\s*#\s*define\s+(\w+)[ \t]*(?:1[ \t]*)?\n/y;

/** One branch of an `#if` is `on`. The choice is `open` until one has been. */
interface BranchChoice {
  on: boolean;
  open: boolean;
}

/**
 * An `#if` that has not ended. With `Q_OS_.*` defined, the declarations of any system are wanted, but not its macros,
 * which may switch off what other systems have. So the two may come from different branches.
 */
interface Branches {
  start: number;
  declarations: BranchChoice;
  macros: BranchChoice;
}

function choose(choice: BranchChoice, holds: boolean): void {
  choice.on = choice.open && holds;
  choice.open &&= !holds;
}

export class Preprocessor {
  readonly text: string;
  readonly #environment: Environment;
  readonly #lines: LineMap;
  readonly #branches: Branches[] = [];
  /** What a macro has expanded to, or was read ahead; the next token is last. */
  #pending: CppToken[] = [];
  #offset: number;
  #expanded = 0;

  constructor({ file, text }: SourceFile, environment: Environment, offset = 0) {
    this.text = text;
    this.#environment = environment;
    this.#lines = new LineMap(file, text);
    this.#offset = offset;
  }

  position(offset: number): Position {
    return this.#lines.position(offset);
  }

  warn(message: string, offset: number, hint?: string): void {
    this.#environment.diagnostics.warn(message, this.position(offset), hint);
  }

  next(): CppToken | undefined {
    for (;;) {
      const pending = this.#pending.pop();
      if (pending) return pending;
      const token = this.#written();
      const macro = token && this.#environment.macros.get(token.text);
      if (!macro || !this.#expand(token, macro)) return token;
    }
  }

  peek(): CppToken | undefined {
    const token = this.next();
    if (token) this.#pending.push(token);
    return token;
  }

  /** Passes over a function's body, after its "{". False if the file ends first. */
  skipBlock(): boolean {
    let depth = 1;
    while (depth > 0) {
      const brace = this.#pending.pop()?.text ?? this.#nextBrace();
      if (brace === undefined) return false;
      if (brace === "{") depth++;
      if (brace === "}") depth--;
    }
    return true;
  }

  get #active(): boolean {
    return this.#branches.at(-1)?.declarations.on ?? true;
  }

  #landmark(): string | undefined {
    LANDMARK.lastIndex = this.#offset;
    const found = LANDMARK.exec(this.text)?.[0];
    this.#offset = found === undefined ? this.text.length : LANDMARK.lastIndex;
    if (found === "#") this.#directive();
    return found;
  }

  #nextBrace(): string | undefined {
    for (;;) {
      const found = this.#landmark();
      if (found === undefined || (this.#active && (found === "{" || found === "}"))) return found;
    }
  }

  /** The next token of the text itself that no `#if` hides. */
  #written(): CppToken | undefined {
    for (;;) {
      while (!this.#active && this.#landmark() !== undefined);
      const token = tokenAt(this.text, this.#offset);
      if (!token) break;
      this.#offset = token.end;
      if (token.text !== "#") return token;
      this.#directive();
    }
    const unclosed = this.#branches.splice(0).at(-1);
    if (unclosed) this.warn("this #if has no #endif", unclosed.start);
    return undefined;
  }

  #expand(name: CppToken, macro: CppMacro): boolean {
    const { macros } = this.#environment;
    if (macro.parameters && tokenAt(this.text, this.#offset)?.text !== "(") return false;
    const call = [name];
    const take = (): CppToken | undefined => {
      const token = this.#written();
      if (token && token.text !== DOC_COMMENT) call.push(token);
      return token;
    };
    const end = macro.parameters ? take() && readArguments(take)?.end : name.end;
    if (end === undefined) {
      this.warn(`the arguments of ${name.text} have no closing parenthesis`, name.start);
      return true;
    }
    const tokens = this.#guarded(name.start, () => macros.expand(call)) ?? [];
    this.#expanded += tokens.length;
    this.#pending = tokens.map((token) => ({ ...token, start: name.start, end })).reverse();
    return true;
  }

  #guarded<T>(offset: number, expand: () => T): T | undefined {
    const spent = (): boolean => this.#expanded > 1_000_000;
    if (spent()) return undefined;
    try {
      return expand();
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      this.#expanded += 100_000;
      this.warn("this macro expands to too much, so it is left out", offset);
      return undefined;
    }
  }

  #restOfLine(): string {
    const start = this.#offset;
    LINE_END.lastIndex = start;
    let found = LINE_END.exec(this.text);
    while (found && found[0] !== "\n") found = LINE_END.exec(this.text);
    this.#offset = found?.index ?? this.text.length;
    return this.text.slice(start, this.#offset).replace(/\\[ \t]*\n/g, " ");
  }

  #directive(): void {
    const start = this.#offset - 1;
    const [, name = "", rest = ""] = /^\s*(\w*)(.*)$/s.exec(this.#restOfLine()) ?? [];
    const { macros, include } = this.#environment;
    const defining = this.#branches.at(-1)?.macros.on ?? true;
    if (/^if(n?def)?$/.test(name)) {
      const declarations = { on: false, open: this.#active };
      this.#branches.push({ start, declarations, macros: { on: false, open: defining } });
    }
    const branches = this.#branches.at(-1);
    if (branches && /^((el)?if(n?def)?|else)$/.test(name)) {
      const decided = name === "else" || !(branches.declarations.open || branches.macros.open);
      const truth = decided ? "yes" : this.#test(name, rest, start);
      choose(branches.declarations, truth !== "no");
      choose(branches.macros, truth === "yes");
    } else if (name === "endif") this.#branches.pop();
    else if (!defining) return;
    else if (name === "define") macros.define(rest);
    else if (name === "undef") macros.undefine(tokenAt(rest, 0)?.text ?? "");
    else if (name === "include") include?.(/["<]([^">]*)/.exec(rest)?.[1] ?? "");
  }

  #test(directive: string, rest: string, start: number): Truth {
    const name = tokenAt(rest, 0)?.text;
    INCLUDE_GUARD.lastIndex = this.#offset;
    // Two headers may have the same guard; each is documented all the same.
    const isGuard =
      directive === "ifndef" && this.#branches.length === 1 && INCLUDE_GUARD.exec(this.text)?.[1] === name;
    if (isGuard) return "yes";
    const condition = directive.endsWith("def") ? `${directive.endsWith("ndef") ? "!" : ""}defined(${name})` : rest;
    const truth = this.#guarded(start, () => holds(condition, this.#environment.macros, this.#environment));
    if (!truth) this.warn("cannot work out this condition, so it is taken as true", start);
    return truth ?? "yes";
  }
}
