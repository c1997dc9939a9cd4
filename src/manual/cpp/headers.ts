/** Reads a project's headers as if one file included them all, and finds what stands under each comment. */
import { basename } from "node:path";
import type { Parser } from "web-tree-sitter";
import { groupBy } from "../../base/collections.ts";
import { Diagnostics } from "../../base/diagnostics.ts";
import { LIMITS } from "../../base/limits.ts";
import type { SourceFile } from "../../markup/doc.ts";
import type { Manual } from "../extension.ts";
import { Scope, type Table } from "./scope.ts";
import type { Declaration } from "./syntax/declaration.ts";
import { Macros } from "./syntax/macros.ts";
import { outline, type Statement } from "./syntax/outline.ts";
import { parse } from "./syntax/parse.ts";
import { type Environment, Preprocessor } from "./syntax/preprocessor.ts";
import { DOC_COMMENT, textOf } from "./syntax/tokens.ts";

/** A statement under a documentation comment. */
export interface Site {
  statement: Statement;
  /** The namespaces and classes around it. */
  path: string[];
  /** The namespaces that its file has opened with `using namespace`. */
  usings: string[][];
}

/** By the offset of the comment. */
export type Sites = Map<number, Site>;

function sitesIn(
  statements: Statement[],
  path: string[] = [],
  usings: string[][] = [],
  sites: Sites = new Map(),
): Sites {
  for (const statement of statements) {
    const { comment, head, members, tokens } = statement;
    if (comment !== undefined) sites.set(comment, { statement, path, usings });
    if (tokens[0]?.text === "using" && tokens[1]?.text === "namespace")
      usings.push(textOf(tokens.slice(2)).split("::"));
    if (!head || !members) continue;
    sitesIn(members, head.transparent || !head.name ? path : [...path, ...head.qualifier, head.name], usings, sites);
  }
  return sites;
}

export const isPrivateHeader = (file: string): boolean => /_p\.h\w*$/.test(file);

/** Used where Qt's version is not given: the newest code is the one that most readers have. */
const NEWEST_QT = "6.99.0";

function environmentOf(manual: Manual): Environment {
  const { config, diagnostics } = manual;
  const macros = new Macros();
  const patterns = (key: string, texts: string[]): RegExp[] =>
    texts.flatMap((text) => {
      try {
        return [new RegExp(`^(?:${text})$`)];
      } catch {
        diagnostics.warn(`"${text}" in ${key} is not a regular expression`, config.position(key));
        return [];
      }
    });

  const version = /^\d+\.\d+(\.\d+)?/.exec(process.env.QT_VERSION ?? process.env.QT_VER ?? "")?.[0] ?? NEWEST_QT;
  const [major, minor, patch = 0] = version.split(".");
  macros.define(`QT_VERSION QT_VERSION_CHECK(${major}, ${minor}, ${patch})`);
  macros.define(`QT_VERSION_MAJOR ${major}`);
  macros.define(`QT_VERSION_MINOR ${minor}`);

  const defines = [...config.list("defines"), ...config.list("clangdefines")].map((text) => text.replace(/^-D/, ""));
  const isPlain = (text: string): boolean => /^\w+(\([\w, .]*\)(?==))?(=|$)/.test(text);
  for (const text of defines.filter(isPlain)) {
    if (text.includes("=")) macros.define(text.replace("=", " "));
    else macros.flag(text);
  }
  for (const name of config.list("Cpp.ignoretokens")) macros.ignore(name);
  for (const name of config.list("Cpp.ignoredirectives")) macros.ignore(`${name}(...)`);
  return {
    macros,
    diagnostics,
    wildcards: patterns(
      "defines",
      defines.filter((text) => !isPlain(text)),
    ),
    falsehoods: patterns("falsehoods", config.list("falsehoods")),
  };
}

export class Headers {
  readonly global: Scope;
  /** The public headers that have documentation comments. */
  readonly commented: { source: SourceFile; sites: Sites }[] = [];
  readonly #parser: Parser | undefined;
  readonly #environment: Environment;
  readonly #table: Table;

  /** Without headers there is no need of a `parser`. */
  constructor(manual: Manual, parser: Parser | undefined, files: readonly string[]) {
    this.#parser = parser;
    this.#environment = environmentOf(manual);
    this.#table = { parse: (statement) => this.declarations(statement), scopes: new Map(), count: 0 };
    this.global = new Scope(this.#table);

    const byName = groupBy(files, (file) => basename(file).toLowerCase());
    const unread = new Set(files);
    const read = (file: string, depth: number): void => {
      const source = depth < LIMITS.depth && unread.delete(file) && manual.read(file);
      if (!source) return;
      const include = (name: string): void => {
        // Qt's <QtGui/QWindow> stands for qwindow.h.
        const key = name.replace(/.*[\\/]/, "").toLowerCase();
        for (const header of byName.get(key) ?? byName.get(`${key}.h`) ?? []) read(header, depth + 1);
      };
      const statements = outline(new Preprocessor(source, { ...this.#environment, include }));
      this.global.add(statements);
      if (!isPrivateHeader(file) && source.text.includes(DOC_COMMENT)) {
        this.commented.push({ source, sites: sitesIn(statements) });
      }
    };
    for (const file of files.filter((file) => !isPrivateHeader(file))) read(file, 0);
    for (const file of files) read(file, 0);
  }

  get absent(): boolean {
    return this.#parser === undefined;
  }

  /** The namespaces and classes of that name, wherever they are. */
  scopesNamed(name: string): Scope[] {
    return this.#table.scopes.get(name) ?? [];
  }

  scopeNames(): Iterable<string> {
    return this.#table.scopes.keys();
  }

  /** What a statement declares. One that cannot be parsed is reported. */
  declarations(statement: Statement): Declaration[] {
    const declarations = this.tryParse(statement);
    if (!declarations) {
      statement.source.warn(
        "cannot parse this declaration, so it is left out",
        statement.tokens[0]?.start ?? 0,
        "if it uses a macro from another library, name that in Cpp.ignoretokens or Cpp.ignoredirectives",
      );
    }
    return declarations ?? [];
  }

  tryParse(statement: Statement): Declaration[] | undefined {
    return this.#parser && parse(this.#parser, statement);
  }

  /** A source's faults are its compiler's to report: only what stands under its comments matters here. */
  #source(source: SourceFile, offset?: number): Preprocessor {
    const macros = new Macros(this.#environment.macros);
    return new Preprocessor(source, { ...this.#environment, macros, diagnostics: new Diagnostics() }, offset);
  }

  sitesOf(source: SourceFile): Sites {
    return sitesIn(outline(this.#source(source)));
  }

  /** The first statement from `offset` on, whatever `#if` it stands in. */
  statementAt(source: SourceFile, offset = 0): Statement | undefined {
    return outline(this.#source(source, offset), 1)[0];
  }
}
