import { parentPort, workerData } from "node:worker_threads";
import { unlessUnreadable } from "../base/errors.ts";
import { yieldToOtherThreads } from "../base/priority.ts";
import { formatHelpProject } from "../project/format.ts";
import { FilePacker, type PackedFile, type PackInput, type PackOptions } from "./pack-file.ts";
import { PackQueue } from "./pack-queue.ts";

export interface PackJob {
  inputs: PackInput[];
  options: PackOptions;
  state: Int32Array;
}

/** A help project whose `.qhp` text is wanted. */
export interface FormatJob {
  projectJson: string;
}

export interface FormatReport extends FormatJob {
  text: string;
}

/** Without a result, the main thread packs the file itself, and so meets the same error. */
export type PackReport = [place: number, result: PackedFile | undefined];

function work({ inputs, options, state }: PackJob): void {
  const queue = new PackQueue(inputs.length, state);
  const packer = new FilePacker(options);
  for (let place = queue.take(); place !== undefined; place = queue.take()) {
    const input = inputs[place] as PackInput;
    const result = unlessUnreadable(() => packer.pack(input));
    queue.count(result?.packed.length ?? 0);
    parentPort?.postMessage([place, result] satisfies PackReport);
    queue.waitForRoom();
  }
  packer.close();
  parentPort?.postMessage(undefined);
}

if (workerData?.isInBackground) yieldToOtherThreads();
// In both directions, an empty message means that no more will come.
parentPort?.on("message", (job: PackJob | FormatJob | undefined) => {
  if (!job) parentPort?.close();
  else if ("inputs" in job) work(job);
  else parentPort?.postMessage({ ...job, text: formatHelpProject(JSON.parse(job.projectJson)) } satisfies FormatReport);
});
