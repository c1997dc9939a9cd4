import { toDiagnostic } from "../src/base/diagnostics.ts";
import { HelpEngine, type HelpEngineOptions } from "../src/engine/help-engine.ts";
import { Reporter } from "./terminal.ts";

/** Opens help for one command, and afterwards warns of the manuals that could not be read. */
export async function withEngine<Result>(
  source: string | string[],
  work: (engine: HelpEngine) => Result | Promise<Result>,
  options?: HelpEngineOptions,
): Promise<Result> {
  const engine = new HelpEngine(source, options);
  try {
    return await work(engine);
  } finally {
    warnOfProblems(engine);
    engine.close();
  }
}

export function warnOfProblems(engine: HelpEngine): void {
  const reporter = new Reporter();
  for (const { namespace, error } of engine.problems()) {
    const message = namespace ? `the manual ${namespace} has a problem: ${error.message}` : error.message;
    reporter.diagnostic({ ...toDiagnostic(error, "warning"), message });
  }
}
