/**
 * Cuts a file into statements, at its braces and semicolons. Each is parsed by itself, and only when documentation
 * asks for it; so a fault costs one declaration, and function bodies cost nothing.
 */
import { LIMITS } from "../../../../base/limits.ts";
import { type Access, type Head, readHead } from "./heads.ts";
import { isDeprecationMacro, isExportMacro } from "./idioms.ts";
import type { Preprocessor } from "./preprocessor.ts";
import { type CppToken, DOC_COMMENT, isCapitals, isWord, nesting, textOf } from "./tokens.ts";

export interface Statement {
  /** Without attributes, export macros, a body and a constructor's initializers. `operator==` is one token. */
  tokens: CppToken[];
  source: Preprocessor;
  access: Access;
  section?: "signal" | "slot";
  deprecated: boolean;
  /** The offset of the documentation comment above it. */
  comment?: number;
  /** For a namespace, class or enum with a body. */
  head?: Head;
  members?: Statement[];
  enumerators?: CppToken[];
  /** The macros such as `QML_SINGLETON` in the body. They declare nothing, so they are no statements. */
  qmlMacros?: string[];
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const DECLARING_MACROS = words("Q_PROPERTY Q_PRIVATE_PROPERTY QDOC_PROPERTY Q_DECLARE_FLAGS");
const ATTRIBUTES = words("__attribute__ __declspec alignas");
/** No type stands before these, so capitals before them are macros. */
const STARTERS = words("class struct union enum namespace template typedef using friend virtual explicit extern ~");
const BEFORE_TERM = words("requires && || and or");

/** How every macro in capitals and every attribute starts. Most tokens need no closer look. */
const MAY_BE_MACRO = /^(?:[A-Z\d_]{2}|\[|alignas)/;

/** What may follow `operator`, and each beginning of it. */
const OPERATOR = /^((new|delete)(\[\]?)?|\(\)?|\[\]?|""\w*|->\*?|<=>|(<<|>>|[-+*/%^&|=!<>])=?|&&|\|\||\+\+|--|[~,])$/;

/** Reads the statements of one pair of braces, or of the file. */
class Block {
  readonly statements: Statement[] = [];
  readonly qmlMacros: string[] = [];
  readonly #source: Preprocessor;
  readonly #owner: Head | undefined;
  readonly #level: number;
  #access: Access;
  #section: Statement["section"];
  #tokens: CppToken[] = [];
  #comment: number | undefined;
  #deprecated = false;
  #depth = 0;
  /** An "=" has been read, so braces are part of a value. */
  #assigned = false;
  /** Where a constructor's initializers begin. */
  #initializers: number | undefined;
  /** A `requires` clause has begun. */
  #constrained = false;
  /** Within that clause, `requires (T t)` has begun, so the next braces hold its requirements. */
  #inRequirement = false;

  constructor(source: Preprocessor, owner?: Head, level = 0) {
    this.#source = source;
    this.#owner = owner;
    this.#level = level;
    this.#access = owner?.kind === "class" ? "private" : "public";
  }

  /** False if the file ends before the closing brace. */
  read(most = Number.POSITIVE_INFINITY): boolean {
    while (this.statements.length < most) {
      const token = this.#source.next();
      if (!token || token.text === "}") {
        this.#finish();
        if (!token || this.#level > 0) return token !== undefined;
      } else this.#take(token);
    }
    return true;
  }

  #take(token: CppToken): void {
    const { text } = token;
    if (text.startsWith("QML_")) this.qmlMacros.push(text);
    if (text === DOC_COMMENT) this.#takeComment(token);
    else if (text === ";") this.#finish();
    else if (text === "{") this.#takeBraces(token);
    else if (text === "operator") this.#takeOperator(token);
    else if (text === ":" && this.#takeLabel()) return;
    else if (!MAY_BE_MACRO.test(text) || !(this.#takeDecoration(token) || this.#takeMacro(token))) {
      if (STARTERS.has(text) && this.#onlyCapitals()) this.#tokens = [];
      if (this.#depth === 0) this.#noteLandmark(text);
      this.#depth += nesting(token);
      this.#tokens.push(token);
    }
  }

  /** Notes the tokens that change what later braces mean. */
  #noteLandmark(text: string): void {
    if (this.#assigned) return;
    if (text === "=" && !this.#inTemplateHead()) this.#assigned = true;
    if (text === ":" && this.#isAfterParameters()) this.#initializers ??= this.#tokens.length;
    if (text === "requires") {
      this.#inRequirement = this.#constrained && BEFORE_TERM.has(this.#last);
      this.#constrained = true;
    }
  }

  #isAfterParameters(): boolean {
    // A constraint may also stand before a class, whose ":" leads to its bases.
    if (this.#constrained) return !readHead(this.#tokens);
    return this.#last === ")" || this.#last === "noexcept";
  }

  get #last(): string {
    return this.#tokens.at(-1)?.text ?? "";
  }

  #onlyCapitals(): boolean {
    return this.#tokens.length < 20 && this.#tokens.every(isCapitals);
  }

  /** Whether the tokens are `name(...)` alone. Before a comment, that can only be a macro that needs no semicolon. */
  #onlyCall(): boolean {
    return this.#depth === 0 && this.#last === ")" && this.#tokens.slice(0, 2).some(({ text }) => text === "(");
  }

  #inTemplateHead(): boolean {
    const count = (text: string): number => this.#tokens.filter((token) => token.text === text).length;
    return this.#tokens[0]?.text === "template" && this.#tokens.length < 1000 && count("<") > count(">");
  }

  #takeComment({ start }: CppToken): void {
    // "/*!<" is Doxygen's comment on what comes before it.
    if (this.#source.text[start + DOC_COMMENT.length] === "<") return;
    if (!this.#onlyCapitals() && !this.#onlyCall()) return;
    this.#tokens = [];
    this.#comment = start;
  }

  /** The tokens up to the bracket that closes one just read, with it. A ";" ends parentheses that were left open. */
  #balanced(inBraces = false): CppToken[] {
    const tokens: CppToken[] = [];
    for (let depth = 1; depth > 0 && (inBraces || this.#source.peek()?.text !== ";"); ) {
      const token = this.#source.next();
      if (!token) break;
      if (!inBraces || token.text === "{" || token.text === "}") depth += nesting(token);
      if (token.text !== DOC_COMMENT) tokens.push(token);
    }
    return tokens;
  }

  #follows(text: string): CppToken | undefined {
    return this.#source.peek()?.text === text ? this.#source.next() : undefined;
  }

  #takeDecoration({ text }: CppToken): boolean {
    if (this.#assigned) return false;
    const deprecation = isDeprecationMacro(text);
    const attribute = text === "[" && this.#source.peek()?.text === "[";
    if (!attribute && !deprecation && !ATTRIBUTES.has(text)) return this.#last !== "=" && isExportMacro(text);
    const inside = attribute || this.#follows("(") ? this.#balanced() : [];
    this.#deprecated ||= deprecation || inside.some((token) => /^_*deprecated_*$/.test(token.text));
    return true;
  }

  /** A call at the start of a statement can only be a macro's, unless it is a constructor. */
  #takeMacro(name: CppToken): boolean {
    if (!this.#onlyCapitals() || !isCapitals(name) || name.text === this.#owner?.name) return false;
    const before = this.#tokens.at(-1);
    const sameLine = before && !this.#source.text.slice(before.end, name.start).includes("\n");
    const open = sameLine && !DECLARING_MACROS.has(name.text) ? undefined : this.#follows("(");
    if (!open) return false;
    const call = [name, open, ...this.#balanced()];
    const pointer = call[2]?.text === "*" || call[2]?.text === "&";
    this.#tokens = pointer || DECLARING_MACROS.has(name.text) ? call : [];
    if (DECLARING_MACROS.has(name.text)) this.#finish();
    return true;
  }

  #takeOperator(token: CppToken): void {
    let symbol = "";
    while (OPERATOR.test(symbol + (this.#source.peek()?.text ?? ";"))) symbol += this.#source.next()?.text;
    this.#tokens.push({ ...token, text: `operator${/^[a-z]/.test(symbol) ? " " : ""}${symbol}` });
  }

  #takeLabel(): boolean {
    const slots = this.#last === "slots" || this.#last === "Q_SLOTS";
    const word = this.#tokens.at(slots ? -2 : -1)?.text;
    const signals = word === "signals" || word === "Q_SIGNALS";
    if (!signals && word !== "public" && word !== "protected" && word !== "private") return false;
    this.#tokens.length -= slots ? 2 : 1;
    this.#finish();
    this.#access = signals ? "public" : word;
    this.#section = signals ? "signal" : slots ? "slot" : undefined;
    return true;
  }

  #takeBraces(open: CppToken): void {
    const initializer = this.#initializers !== undefined && /[\w>]$/.test(this.#last);
    if (this.#depth > 0 || this.#assigned || initializer || this.#inRequirement) {
      if (this.#depth === 0) this.#inRequirement = false;
      for (const token of [open, ...this.#balanced(true)]) this.#tokens.push(token);
      return;
    }
    const head = this.#level < LIMITS.depth ? readHead(this.#tokens) : undefined;
    const closed = head ? this.#takeBody(head) : this.#source.skipBlock();
    if (!closed) this.#source.warn("this brace is never closed", open.start);
    if (!head && this.#source.peek()?.text !== ",") this.#finish();
  }

  #takeBody(head: Head): boolean {
    const block = new Block(this.#source, head, this.#level + 1);
    const enumerators = head.kind === "enum" ? this.#balanced(true) : undefined;
    const closed = enumerators ? enumerators.pop()?.text === "}" : block.read();
    const next = this.#source.peek();
    const declares =
      next && head.kind !== "namespace" && (next.text === "*" || isWord(next)) && !STARTERS.has(next.text);
    const [first] = this.#tokens;
    if (declares && head.name === "" && first?.text === "typedef" && isWord(next)) head.name = next.text;
    this.#finish({ head, enumerators, members: block.statements, qmlMacros: block.qmlMacros });
    // What follows the body, as in `struct Point { ... } origin;`, is a statement of its own.
    if (declares && first && next.text !== head.name) {
      this.#tokens = [...head.specifiers, { ...first, text: head.name || "anonymous", spaced: true }];
    }
    return closed;
  }

  #finish(body?: Partial<Statement>): void {
    if (!this.#onlyCapitals() && (body || this.#tokens.length > 1)) {
      this.statements.push({
        tokens: this.#tokens.slice(0, this.#initializers),
        source: this.#source,
        access: this.#access,
        section: this.#section,
        deprecated: this.#deprecated,
        comment: this.#comment,
        ...body,
      });
    }
    this.#tokens = [];
    this.#comment = this.#initializers = undefined;
    this.#deprecated = this.#assigned = this.#constrained = this.#inRequirement = false;
    this.#depth = 0;
  }
}

/** The file's statements, or its first few. */
export function outline(source: Preprocessor, most?: number): Statement[] {
  const block = new Block(source);
  block.read(most);
  return block.statements;
}

/** The namespace of a `using namespace`. */
export function openedBy({ tokens }: Statement): string[] | undefined {
  const opens = tokens[0]?.text === "using" && tokens[1]?.text === "namespace";
  return opens ? textOf(tokens.slice(2)).split("::") : undefined;
}
