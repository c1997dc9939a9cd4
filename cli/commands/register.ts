import { HelpEngine } from "../../src/engine/help-engine.ts";
import { defineCommand } from "../command.ts";
import { withEngine } from "../engine.ts";
import { print, printable, shortPath } from "../terminal.ts";

export const command = defineCommand({
  about: "Add manuals to a collection, which is created if it does not exist.",
  operands: ["COLLECTION.qhc", "MANUAL.qch..."],
  options: {},
  examples: ["app.qhc app.qch plugins.qch"],
  run([collection, ...manuals]) {
    // A wrong path must not leave a new, empty collection behind.
    for (const manual of manuals) HelpEngine.namespaceName(manual);
    const register = (engine: HelpEngine): boolean => {
      for (const manual of manuals) {
        print(printable(`Registered ${engine.registerDocumentation(manual)} in ${shortPath(collection)}`));
      }
      return true;
    };
    return withEngine(collection, register, { readOnly: false });
  },
});
