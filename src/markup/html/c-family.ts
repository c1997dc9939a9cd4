/**
 * Highlights C++, QML and JavaScript. They are nearly all the code in a manual, their names become links, and they come
 * in fragments, so one pass over their tokens serves better than a full grammar does.
 */
import type { ElementContent } from "hast";
import type { CodeLinker } from "../nodes.ts";
import { element, text } from "./elements.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const SHARED = `break case catch class const continue default delete do else enum export false for if import new return
  static switch this throw true try while`;
const CPP_KEYWORDS = words(`${SHARED} alignas alignof auto co_await co_return co_yield concept const_cast consteval
  constexpr constinit decltype dynamic_cast emit explicit extern final foreach forever friend goto inline mutable
  namespace noexcept nullptr operator override private protected public register reinterpret_cast requires signals
  sizeof slots static_assert static_cast struct template thread_local typedef typeid typename union using virtual volatile`);
const CPP_TYPES =
  words(`bool char char8_t char16_t char32_t double float int long short signed unsigned void wchar_t size_t
  uchar uint ulong ushort qreal qsizetype qint8 qint16 qint32 qint64 quint8 quint16 quint32 quint64 qlonglong qulonglong`);
const JS_WORDS = `${SHARED} as async await extends finally from function in instanceof let null of super typeof
  undefined var void with yield`;
const JS_KEYWORDS = words(JS_WORDS);
const QML_KEYWORDS = words(`${JS_WORDS} alias component on pragma property readonly required signal`);

const COMMENT = String.raw`\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))`;
const STRING = String.raw`"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?`;
const NUMBER_AND_NAME = String.raw`(\d[\w.]*)|([A-Za-z_$][\w$]*)`;
/** Their groups: a comment, a string, a directive, a number, a name. */
const CPP_TOKENS = new RegExp(
  String.raw`(${COMMENT})|(${STRING}|'(?:\\[^'\n]{0,8}'?|[^'\\\n])')|(^ *# *[a-z]+(?: *<[^<>\n]*>)?)|${NUMBER_AND_NAME}`,
  "gm",
);
const JS_TOKENS = new RegExp(
  String.raw`((?<![:\\])(?:${COMMENT}))|(${STRING}|(?<!\w)'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|\x60[^\x60]*\x60)|(^\.(?:pragma|import)\b)|${NUMBER_AND_NAME}`,
  "gm",
);

/** The class of a name's `span`, and what it may link to. */
type NameRole = [className?: string, link?: "type" | "function"];

function follows(pattern: RegExp, code: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(code);
}

function cppRole(name: string, code: string, start: number): NameRole {
  if (CPP_KEYWORDS.has(name)) return ["keyword"];
  if (CPP_TYPES.has(name)) return ["type", name.startsWith("q") ? "type" : undefined];
  if (code[start - 1] === "." || code.startsWith("->", start - 2)) return [];
  if (/^Q_[A-Z_]+$/.test(name)) return ["preprocessor", "function"];
  if (/^[A-Z].*[a-z]/.test(name)) return [/^Q[A-Z3t]/.test(name) ? "type" : undefined, "type"];
  return /^q[A-Z]/.test(name) && code[start + name.length] === "(" ? [undefined, "function"] : [];
}

function qmlRole(name: string, code: string, start: number): NameRole {
  const end = start + name.length;
  if (/^[A-Z]/.test(name) && follows(/(?: +on +[\w.]+)?\s{0,80}\{/y, code, end)) return ["type", "type"];
  if (follows(/[\w.]{0,80}:/y, code, end) && name !== "default") return ["name"];
  if (QML_KEYWORDS.has(name) && code[start - 1] !== ".") return ["keyword"];
  return follows(/(?<=\bproperty )/y, code, start) ? ["type"] : [];
}

function jsRole(name: string, code: string, start: number): NameRole {
  return JS_KEYWORDS.has(name) && code[start - 1] !== "." ? ["keyword"] : [];
}

const LANGUAGES = new Map([
  ["cpp", { tokens: CPP_TOKENS, roleOf: cppRole }],
  ["qml", { tokens: JS_TOKENS, roleOf: qmlRole }],
  ["javascript", { tokens: JS_TOKENS, roleOf: jsRole }],
]);

/** Gives nothing for any other language. */
export function highlightCFamily(code: string, language: string, linker?: CodeLinker): ElementContent[] | undefined {
  const grammar = LANGUAGES.get(language);
  if (!grammar) return undefined;
  const nodes: ElementContent[] = [];
  let done = 0;
  const add = (start: number, value: string, className?: string, url?: string): void => {
    if (!className && !url) return;
    if (start > done) nodes.push(text(code.slice(done, start)));
    const content = url ? element("a", { href: url }, [text(value)]) : text(value);
    nodes.push(className ? element("span", { className: [className] }, [content]) : content);
    done = start + value.length;
  };
  const { tokens } = grammar;
  tokens.lastIndex = 0;
  for (let match = tokens.exec(code); match; match = tokens.exec(code)) {
    const { 0: token, 1: comment, 2: string, 3: directive, 4: number, index } = match;
    if (directive) {
      const [before = "", header] = directive.split(/[<>]/);
      add(index, before, "preprocessor");
      if (header) add(index + before.length + 1, header, "string", linker?.(header, "header", language)?.url);
    } else if (comment || string || number) {
      add(index, token, comment ? "comment" : string ? "string" : "number");
    } else {
      const { 0: className, 1: kind } = grammar.roleOf(token, code, index);
      add(index, token, className, kind && linker?.(token, kind, language)?.url);
    }
  }
  if (done < code.length) nodes.push(text(code.slice(done)));
  return nodes;
}
