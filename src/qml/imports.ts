import type { Cursor } from "./cursor.ts";
import { isTypeName, type QmlDocument, type QmlImport } from "./syntax.ts";
import { parseVersion } from "./version.ts";

/** Reads the imports and pragmas that open a document. */
export function readHeader(cursor: Cursor, document: QmlDocument): void {
  const qualifiers = new Map<string, QmlImport>();
  while (cursor.peek().text === "import" || cursor.peek().text === "pragma") {
    if (cursor.peek().text === "pragma") {
      cursor.next();
      if (cursor.nameFollows()) document.pragmas.push(cursor.name());
      else cursor.expected("the name of a pragma");
    } else {
      const statement = readImport(cursor);
      if (statement && isValid(statement, qualifiers, cursor)) document.imports.push(statement);
    }
    while (!cursor.peek().startsLine && cursor.peek().text !== ";" && !cursor.atObject()) cursor.next();
    cursor.take(";");
  }
}

function readImport(cursor: Cursor): QmlImport | undefined {
  const { start } = cursor.next();
  const first = cursor.peek();
  let statement: QmlImport;
  if (first.kind === "string" && !first.startsLine) {
    const text = cursor
      .next()
      .text.replace(/^["']|["']$/g, "")
      .replace(/\\\\?/g, "/");
    const target = { text, start: first.start, end: first.end };
    statement = { kind: /\.m?js$/i.test(text) ? "script" : "folder", target, start, end: start };
  } else if (cursor.nameFollows()) {
    statement = { kind: "module", target: cursor.name(), start, end: start };
    if (statement.target.text.endsWith(".")) cursor.expected("the rest of the module's name");
  } else {
    cursor.expected("a module's name or a quoted path");
    return undefined;
  }
  if (cursor.peek().kind === "number") {
    const { text, start } = cursor.next();
    statement.version = parseVersion(text.replace(/\.$/, ""));
    if (!parseVersion(text)) cursor.report(`"${text}" is not a version`, start, "write it as 2 or 2.15");
  }
  if (cursor.take("as")) {
    if (cursor.nameFollows()) statement.qualifier = cursor.name(1);
    else cursor.expected("a qualifier");
  }
  statement.end = cursor.offset;
  if (!cursor.peek().startsLine && cursor.peek().text !== ";") cursor.expected("the end of the import");
  return statement;
}

function isValid(statement: QmlImport, qualifiers: Map<string, QmlImport>, { report }: Cursor): boolean {
  const { kind, qualifier, target } = statement;
  if (!qualifier) {
    if (kind === "script") report("a script import needs a qualifier", target.start, 'add "as Name" after it');
    return kind !== "script";
  }
  const earlier = qualifiers.get(qualifier.text);
  if (!isTypeName(qualifier.text)) {
    report(`the qualifier "${qualifier.text}" must start with a capital letter`, qualifier.start);
  } else if (qualifier.text === "Qt") {
    report('"Qt" is reserved and cannot be a qualifier', qualifier.start);
  } else if (earlier && (kind === "script" || earlier.kind === "script")) {
    const message = `the qualifier "${qualifier.text}" is already used for "${earlier.target.text}"`;
    report(message, qualifier.start, "a script needs a qualifier of its own");
  } else {
    qualifiers.set(qualifier.text, statement);
    return true;
  }
  return false;
}
