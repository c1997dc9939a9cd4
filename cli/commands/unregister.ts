import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { unique } from "../../src/base/collections.ts";
import { HelpEngine } from "../../src/engine/help-engine.ts";
import { notRegistered } from "../../src/store/collection-editor.ts";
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
      // All are looked up first, so that a wrong name changes nothing.
      for (const namespace of unique(manuals.map((manual) => namespaceOf(engine, collection, manual)))) {
        engine.unregisterDocumentation(namespace);
        print(printable(`Unregistered ${namespace} from ${shortPath(collection)}`));
      }
      return true;
    };
    return withEngine(collection, unregister, { readOnly: false });
  },
});

function namespaceOf(engine: HelpEngine, collection: string, manual: string): string {
  const registered = engine.registeredDocumentations();
  const file = engine.documentationFileName(manual) ?? resolve(manual);
  const namespace =
    registered.find((name) => engine.documentationFileName(name) === file) ??
    (existsSync(manual) ? HelpEngine.namespaceName(manual) : manual);
  if (!registered.includes(namespace)) throw notRegistered(collection, namespace, registered);
  return namespace;
}
