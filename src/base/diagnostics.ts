import { CALLBACK, checkArguments, checkMethods, fields, optional, SWITCH, TEXT } from "./arguments.ts";
import { HelpError, type Position } from "./errors.ts";

export interface Diagnostic {
  severity: "warning" | "error";
  message: string;
  position?: Position;
  /** What to do about it. */
  hint?: string;
}

/** Collects the problems that a job reports while it carries on. A repeated report counts once. */
export class Diagnostics {
  readonly items: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  readonly #listener: ((diagnostic: Diagnostic) => void) | undefined;

  constructor(listener?: (diagnostic: Diagnostic) => void) {
    [this.#listener] = checkArguments("new Diagnostics", { listener: CALLBACK }, [listener]);
  }

  warn(message: string, position?: Position, hint?: string): void {
    this.add({ severity: "warning", message, position, hint });
  }

  error(message: string, position?: Position, hint?: string): void {
    this.add({ severity: "error", message, position, hint });
  }

  add(diagnostic: Diagnostic): void {
    const { message, position } = diagnostic;
    const key = `${position?.file}:${position?.line}:${position?.column}:${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.items.push(diagnostic);
    this.#listener?.(diagnostic);
  }

  count(severity: Diagnostic["severity"]): number {
    return this.items.filter((item) => item.severity === severity).length;
  }

  /** Throws if there were errors or, when `strict`, warnings. */
  assertClean(strict = false): void {
    const errors = this.count("error");
    const warnings = this.count("warning");
    if (errors > 0) throw new HelpError("BUILD_FAILED", `stopped by ${plural(errors, "error")}`);
    if (strict && warnings > 0) {
      throw new HelpError("BUILD_FAILED", `stopped by ${plural(warnings, "warning")} in strict mode`);
    }
  }
}

const REPORT = { message: TEXT, position: optional(fields({ file: optional(TEXT) })) };

checkMethods(Diagnostics.prototype, {
  warn: REPORT,
  error: REPORT,
  add: { diagnostic: fields({ severity: TEXT, message: TEXT }) },
  count: { severity: TEXT },
  assertClean: { strict: SWITCH },
});

export function toDiagnostic(error: HelpError, severity: Diagnostic["severity"] = "error"): Diagnostic {
  return { severity, message: error.message, position: error.position, hint: error.hint };
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

/** Turns offsets in a text into positions. Lines may end in LF, CRLF or CR. */
export class LineMap {
  readonly #file: string;
  readonly #text: string;
  #starts: number[] | undefined;

  constructor(file: string, text: string) {
    this.#file = file;
    this.#text = text;
  }

  position(offset: number): Required<Omit<Position, "includedFrom">> {
    this.#starts ??= lineStarts(this.#text);
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.#file, line: low + 1, column: offset - (this.#starts[low] ?? 0) + 1 };
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) for (const end = /\r\n?|\n/g; end.test(text); ) starts.push(end.lastIndex);
  else for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}
