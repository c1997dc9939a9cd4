import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { HelpEngine } from "../../src/engine/help-engine.ts";
import { defineCommand } from "../command.ts";
import { withEngine } from "../engine.ts";
import { print, printable, shortPath } from "../terminal.ts";

export const command = defineCommand({
  about: "Remove manuals from a collection. Each MANUAL is a namespace or a .qch file.",
  operands: ["COLLECTION.qhc", "MANUAL..."],
  options: {},
  examples: ["app.qhc org.example.plugins.1.0", "app.qhc plugins.qch"],
  run([collection, ...manuals]) {
    // Opening for writing would create a collection that does not exist.
    new HelpEngine(collection).close();
    const unregister = (engine: HelpEngine): boolean => {
      for (const manual of manuals) {
        const namespace = namespaceOf(engine, manual);
        engine.unregisterDocumentation(namespace);
        print(printable(`Unregistered ${namespace} from ${shortPath(collection)}`));
      }
      return true;
    };
    return withEngine(collection, unregister, { readOnly: false });
  },
});

function namespaceOf(engine: HelpEngine, manual: string): string {
  if (engine.documentationFileName(manual)) return manual;
  const byPath = engine
    .registeredDocumentations()
    .find((name) => engine.documentationFileName(name) === resolve(manual));
  return byPath ?? (existsSync(manual) ? HelpEngine.namespaceName(manual) : manual);
}
