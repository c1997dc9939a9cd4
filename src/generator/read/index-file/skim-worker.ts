import { type MessagePort, workerData } from "node:worker_threads";
import { unlessUnreadable } from "../../../base/errors.ts";
import { yieldToOtherThreads } from "../../../base/priority.ts";
import { fileBytes, headOf, isPlain } from "./index-bytes.ts";
import { skim } from "./skim.ts";

yieldToOtherThreads();
const { files, port } = workerData as { files: string[]; port: MessagePort };
for (const file of files) {
  unlessUnreadable(() => {
    const read = fileBytes(file);
    const head = headOf(read);
    if (head && isPlain(file)) port.postMessage([file, skim(read, head.end)]);
  });
}
