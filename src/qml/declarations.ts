import type { Cursor } from "./cursor.ts";
import { skipScript } from "./script.ts";
import type { QmlEnum, QmlFunction, QmlName, QmlParameter } from "./syntax.ts";

/** `Item`, `Quick.Item` or `list<Item>`. */
export function readType(cursor: Cursor): QmlName {
  const length = cursor.nameLength();
  if (cursor.peek(length).text !== "<") return cursor.name(length);
  const closer = length + 1 + cursor.nameLength(length + 1);
  return cursor.name(cursor.peek(closer).text === ">" ? closer + 1 : closer);
}

/** A signal or function, from its keyword on. */
export function readFunction(cursor: Cursor, start: number): QmlFunction {
  const kind = cursor.next().text === "signal" ? "signal" : "function";
  cursor.take("*");
  const member: QmlFunction = { kind, name: cursor.name(1), parameters: [], start, end: start };
  if (cursor.peek().text === "(") member.parameters = readParameters(cursor);
  else if (kind === "function") cursor.expected('"("');
  if (kind === "function") {
    if (cursor.take(":")) member.returnType = readType(cursor).text;
    if (cursor.peek().text === "{") skipScript(cursor, true);
    else cursor.expected("the function's body");
  }
  member.end = cursor.offset;
  return member;
}

function readParameters(cursor: Cursor): QmlParameter[] {
  const opener = cursor.next();
  const parameters: QmlParameter[] = [];
  const leftList = (): boolean => cursor.peek().startsLine && cursor.peek().indent <= opener.indent;
  while (cursor.peek().text !== ")" && !cursor.done && !(leftList() && parameters.length === 0)) {
    const parameter = readParameter(cursor);
    if (!parameter) break;
    parameters.push(parameter);
    if (!cursor.take(",")) break;
  }
  if (!cursor.take(")")) cursor.reportUnclosed(opener);
  return parameters;
}

/** `name`, `Type name`, `name: Type`, `...name` or a pattern in brackets; then perhaps `= value`. */
function readParameter(cursor: Cursor): QmlParameter | undefined {
  const dots = cursor.take("...") ? "..." : "";
  const first = cursor.peek();
  let parameter: QmlParameter;
  if (first.kind === "name") {
    const { text } = readType(cursor);
    if (cursor.nameFollows()) parameter = { name: cursor.next().text, type: text };
    else if (cursor.take(":")) parameter = { name: dots + text, type: readType(cursor).text };
    else parameter = { name: dots + text };
  } else if (first.text === "{" || first.text === "[") {
    parameter = { name: dots + readExpression(cursor) };
  } else return undefined;
  if (cursor.take("=")) parameter.defaultValue = readExpression(cursor);
  return parameter;
}

/** The text up to the next comma or closing bracket. */
function readExpression(cursor: Cursor): string {
  const { start } = cursor.peek();
  while (!cursor.done && ![",", ")", "}", ";"].includes(cursor.peek().text)) {
    if (["(", "[", "{"].includes(cursor.peek().text)) skipScript(cursor, true);
    else cursor.next();
    if (cursor.peek().startsLine) break;
  }
  return cursor.text.slice(start, cursor.offset).replace(/\s+/g, " ");
}

/** An enumeration, from its keyword on. */
export function readEnum(cursor: Cursor, start: number): QmlEnum {
  cursor.next();
  const name = cursor.name(1);
  const values: QmlEnum["values"] = [];
  const opener = cursor.peek();
  if (cursor.take("{")) {
    while (cursor.peek().kind === "name" && !cursor.atDeclaration() && !cursor.atBinding()) {
      const name = cursor.name(1);
      const written = cursor.take("=") ? readExpression(cursor) : undefined;
      const sign = written?.startsWith("-") ? -1 : 1;
      const value = written === undefined ? (values.at(-1)?.value ?? -1) + 1 : sign * Number(written.replace("-", ""));
      if (written !== undefined && Number.isNaN(value)) cursor.report(`${name.text} must be a number`, name.start);
      values.push({ name, value });
      if (!cursor.take(",") && cursor.peek().text !== "}") cursor.expected('"," or "}"');
    }
    if (cursor.leftBlock(opener) || !cursor.take("}")) cursor.reportUnclosed(opener);
  } else cursor.expected('"{"');
  return { kind: "enum", name, values, start, end: cursor.offset };
}
