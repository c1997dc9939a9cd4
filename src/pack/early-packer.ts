import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { sourceDate } from "../base/clock.ts";
import { startWorker } from "../base/package.ts";
import { isHtmlName } from "../base/paths.ts";
import type { OutputFile } from "../generator/index.ts";
import type { HelpProject } from "../project/model.ts";
import type { PackedFile, PackInput } from "./pack-file.ts";
import { PackQueue } from "./pack-queue.ts";
import type { FormatJob, FormatReport, PackJob, PackReport } from "./pack-worker.ts";

/** A smaller manual is packed in less time than a thread takes to start. */
const FIRST_BATCH_SIZE = 1024 * 1024;
const BATCH_SIZE = 128 * 1024;
/** A guess is good enough to fill batches by. */
const USUAL_FILE_SIZE = 16 * 1024;

/** Packs files, and then writes the help project, on a second core while the generator goes on. Nothing waits for it. */
export class EarlyPacker {
  readonly #hasSecondCore = availableParallelism() > 1;
  readonly #names: string[] = [];
  readonly #results: (PackedFile | undefined)[] = [];
  #worker: Worker | undefined;
  #batch: PackInput[] = [];
  #batchSize = 0;
  #formatted: FormatReport | undefined;

  /** Files such as the `.index` are not stored in the manual, so only pages and copied files are taken. */
  add(output: OutputFile): void {
    if (!this.#hasSecondCore || !("file" in output || isHtmlName(output.name))) return;
    const size = "file" in output ? USUAL_FILE_SIZE : output.data.length;
    this.#names.push(output.name);
    // A message would take along all the memory that a buffer is a part of, such as the whole cache.
    this.#batch.push("file" in output ? { ...output, size } : { ...output, size, data: ownBytes(output.data) });
    this.#batchSize += size;
    if (this.#batchSize < (this.#worker ? BATCH_SIZE : FIRST_BATCH_SIZE)) return;
    this.#worker ??= this.#start();
    const options = { reproducible: sourceDate() !== undefined, previous: undefined, summarizesLinks: true };
    const { state } = new PackQueue(this.#batch.length);
    this.#worker.postMessage({ inputs: this.#batch, options, state } satisfies PackJob);
    this.#batch = [];
    this.#batchSize = 0;
  }

  /** If there is a worker, it writes the project's text when it has packed the files so far. */
  addProject(project: HelpProject): void {
    this.#worker?.postMessage({ projectJson: JSON.stringify(project) } satisfies FormatJob);
  }

  /** Gives nothing unless the text of just this project is done by now. */
  async textOf(projectJson: string): Promise<string | undefined> {
    await this.#takeMessages();
    return this.#formatted?.projectJson === projectJson ? this.#formatted.text : undefined;
  }

  /** Gives the files that are done by now, by name. */
  async finish(): Promise<Map<string, PackedFile | undefined>> {
    await this.#takeMessages();
    this.close();
    return new Map(this.#results.map((result, place) => [this.#names[place] as string, result]));
  }

  close(): void {
    this.#worker?.unref();
    this.#worker?.postMessage(undefined);
  }

  async #takeMessages(): Promise<void> {
    // They wait for a turn of the event loop, and one whole turn lies between two of these.
    if (this.#worker) await setImmediate().then(setImmediate);
  }

  #start(): Worker {
    return startWorker("src/pack/pack-worker.ts", { workerData: { isInBackground: true } })
      .on("message", (report: PackReport | FormatReport | undefined) => {
        if (Array.isArray(report)) this.#results.push(report[1]);
        else if (report) this.#formatted = report;
      })
      .on("error", (error) => process.emitWarning(error));
  }
}

function ownBytes(data: string | Uint8Array): string | Uint8Array {
  return typeof data === "string" || data.byteLength === data.buffer.byteLength ? data : new Uint8Array(data);
}
