  } finally {
    warnOfProblems(engine);
    engine.close();
  }
}

export function warnOfProblems(engine: HelpEngine): void {
  const reporter = new Reporter();
  for (const { namespace, error } of engine.problems()) {
    const message = namespace ? `the manual ${namespace} is left out: ${error.message}` : error.message;
    reporter.diagnostic({ ...toDiagnostic(error, "warning"), message });
  }
}
