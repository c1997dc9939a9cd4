import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./inputs.js";

export const ROOT = join(import.meta.dirname, "..");
const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
export const ours = (program, ...args) => [process.execPath, join(ROOT, bin[program]), ...args];
export const qhelpgenerator = (...args) => ["/usr/lib/qt6/libexec/qhelpgenerator", ...args];

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a whole process, and gives its wall time in seconds, its peak memory in bytes, and what it printed. */
export function timeProcess([program, ...args], variables = {}) {
  const report = join(scratch, "time");
  const env = { ...process.env, QT_QPA_PLATFORM: "offscreen", XDG_RUNTIME_DIR: scratch, ...variables };
  const start = performance.now();
  const result = spawnSync("/usr/bin/time", ["-f", "%M", "-o", report, program, ...args], { env, maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0) throw new Error(`${[program, ...args].join(" ")} failed:\n${result.error ?? result.stderr}`);
  return { seconds, memory: 1024 * Number(readFileSync(report, "utf8")), stdout: String(result.stdout) };
}

/** Runs the contestants in turn, after one round that warms the disk cache, and gives each one's medians. */
export function race(rounds, contestants) {
  const runs = Array.from({ length: rounds + 1 }, (_, round) =>
    contestants.map((contestant) => contestant(round)),
  ).slice(1);
  return contestants.map((_, place) => ({
    seconds: median(runs.map((results) => results[place].seconds)),
    memory: median(runs.map((results) => results[place].memory)),
  }));
}

export const time = (seconds) => (seconds >= 1 ? `${seconds.toFixed(2)} s` : `${(seconds * 1000).toPrecision(3)} ms`);
export const size = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`;
export const cost = ({ seconds, memory }) => (memory ? `${time(seconds)}, ${size(memory)}` : time(seconds));

export function heading(...names) {
  console.log(`\n| ${names.join(" | ")} |\n|${" --- |".repeat(names.length)}`);
}

export function row(...cells) {
  console.log(
    `| ${cells.map((cell) => (typeof cell === "number" ? cell.toPrecision(cell < 1 ? 2 : 3) : cell)).join(" | ")} |`,
  );
}

export function compare(job, qt, qhelp) {
  row(job, cost(qt), cost(qhelp), qhelp.seconds / qt.seconds);
}
