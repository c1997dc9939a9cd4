const CONTEXT = 3;

/** A unified diff of two texts whose lines pair up one to one, as migration leaves them. That takes no search. */
export function unifiedDiff(name: string, before: string, after: string): string[] {
  const old = before.split(/(?<=\n)/);
  const current = after.split(/(?<=\n)/);
  const hunks: { start: number; end: number }[] = [];
  for (const [index, line] of old.entries()) {
    if (line === current[index]) continue;
    const last = hunks.at(-1);
    const end = Math.min(old.length, index + CONTEXT + 1);
    if (last && index - CONTEXT <= last.end) last.end = end;
    else hunks.push({ start: Math.max(0, index - CONTEXT), end });
  }

  const lines = [`--- ${name}`, `+++ ${name}`];
  const add = (sign: string, line = ""): void => {
    if (line.endsWith("\n")) lines.push(sign + line.slice(0, -1));
    else lines.push(sign + line, "\\ No newline at end of file");
  };
  for (const { start, end } of hunks) {
    lines.push(`@@ -${start + 1},${end - start} +${start + 1},${end - start} @@`);
    for (let index = start; index < end; index++) {
      if (old[index] === current[index]) {
        add(" ", old[index]);
      } else {
        add("-", old[index]);
        add("+", current[index]);
      }
    }
  }
  return lines;
}
