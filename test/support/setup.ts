import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), "qhelp-test-"));
  project.provide("scratch", scratch);
  // Keeps the tests' search indexes out of the user's own cache.
  process.env.QHELP_CACHE_DIR = join(scratch, "cache");
  return () => rmSync(scratch, { recursive: true, force: true });
}
