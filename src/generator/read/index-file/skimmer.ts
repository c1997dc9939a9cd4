import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { MessagePort } from "node:worker_threads";
import { load, startWorker } from "../../../base/package.ts";
import type { SkimmedTag } from "./skim.ts";

type Threads = typeof import("node:worker_threads");

/** Less than this is read in about the time that a thread takes to start. */
const LEAST_BYTES = 16 * 1024 * 1024;
/** With fewer sources the indexes are needed before the thread has got anywhere, and it is only in the way. */
const LEAST_SOURCES = 150;

/** Skims large `.index` files on a second core while the sources are read. Nothing ever waits for it. */
export class Skimmer {
  readonly #port: MessagePort | undefined;
  readonly #skims = new Map<string, SkimmedTag[]>();

  constructor(files: readonly string[], sourceCount: number) {
    if (sourceCount < LEAST_SOURCES || availableParallelism() < 2) return;
    const bytes = files.reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
    if (bytes < LEAST_BYTES) return;
    const { port1, port2 } = new (load<Threads>("node:worker_threads").MessageChannel)();
    const workerData = { files, port: port2 };
    startWorker("src/generator/read/index-file/skim-worker.ts", { workerData, transferList: [port2] })
      .on("error", (error) => process.emitWarning(error))
      .unref();
    this.#port = port1;
  }

  /** Gives nothing unless the file has been skimmed by now. */
  take(file: string): SkimmedTag[] | undefined {
    while (this.#port) {
      const received = load<Threads>("node:worker_threads").receiveMessageOnPort(this.#port);
      if (!received) break;
      this.#skims.set(...(received.message as [string, SkimmedTag[]]));
    }
    return this.#skims.get(file);
  }
}
