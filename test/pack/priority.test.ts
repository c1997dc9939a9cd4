import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

// A priority cannot be raised again, so the function runs in a process of its own.
const contents = `
  import { getPriority, setPriority } from "node:os";
  import { yieldToOtherThreads } from "./src/base/priority.ts";
  setPriority(Math.max(getPriority(), 15));
  yieldToOtherThreads();
  process.stdout.write(String(getPriority()));
`;

test.runIf(process.platform === "linux")("a background thread yields in a build that runs under nice too", () => {
  const options = { stdin: { contents, resolveDir: process.cwd() }, bundle: true, write: false };
  const [{ text }] = buildSync({ ...options, platform: "node" }).outputFiles;
  expect(execFileSync(process.execPath, { input: text, encoding: "utf8" })).toBe("19");
});
