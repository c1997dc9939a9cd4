import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { load, packageFile } from "../base/package.ts";
import { FilePacker, type PackedFile, type PackInput, type PackOptions } from "./pack-file.ts";
import { PackQueue } from "./pack-queue.ts";
import type { PackJob, PackReport } from "./pack-worker.ts";

/** A worker takes about as long to start as this much takes to pack. */
const BYTES_PER_WORKER = 4 * 1024 * 1024;
const MOST_WORKERS = 7;

/** Packs files on as many cores as pay. The workers start at once; the main thread joins them in `results`. */
export class Packer {
  readonly #inputs: PackInput[];
  readonly #queue: PackQueue;
  readonly #own: FilePacker;
  readonly #done = new Map<number, PackedFile | undefined>();
  readonly #running = new Set<Promise<void>>();
  #wake: (() => void) | undefined;

  constructor(inputs: PackInput[], options: PackOptions) {
    this.#inputs = inputs;
    this.#queue = new PackQueue(inputs.length);
    const bytes = inputs.reduce((sum, { size }) => sum + size, 0);
    const count = Math.min(availableParallelism() - 1, MOST_WORKERS, Math.floor(bytes / BYTES_PER_WORKER));
    for (let started = 0; started < count; started++) this.#startWorker({ inputs, options, state: this.#queue.state });
    this.#own = new FilePacker(options);
  }

  /** In the order of the inputs, so that the manual does not depend on which thread was quicker. */
  async *results(): AsyncGenerator<[PackInput, PackedFile]> {
    for (const [place, input] of this.#inputs.entries()) {
      while (!this.#done.has(place)) {
        if (this.#packAhead()) await setImmediate();
        else if (this.#running.size === 0) break;
        else await new Promise<void>((resolve) => (this.#wake = resolve));
      }
      const result = this.#done.get(place);
      this.#done.delete(place);
      this.#queue.count(-(result?.packed.length ?? 0));
      yield [input, result ?? this.#own.pack(input)];
    }
  }

  /** Resolves when no thread holds the earlier build open any more. */
  async close(): Promise<void> {
    this.#queue.stop();
    this.#own.close();
    await Promise.all(this.#running);
  }

  #packAhead(): boolean {
    const place = this.#queue.isFull ? undefined : this.#queue.take();
    if (place === undefined) return false;
    const result = this.#own.pack(this.#inputs[place] as PackInput);
    this.#queue.count(result.packed.length);
    this.#done.set(place, result);
    return true;
  }

  #startWorker(job: PackJob): void {
    const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
    // Flags such as --input-type, which the host program may have, would stop a worker from starting.
    const worker = new Worker(packageFile("dist/bundles/pack-worker.cjs"), { execArgv: [] });
    worker.postMessage(job);
    worker.on("message", ([place, result]: PackReport) => {
      this.#done.set(place, result);
      this.#wake?.();
    });
    // A worker that fails costs only time: the main thread packs whatever is missing once all have gone.
    worker.on("error", (error) => process.emitWarning(error));
    const exit = new Promise<void>((resolve) => worker.once("exit", () => resolve())).then(() => {
      this.#running.delete(exit);
      this.#wake?.();
    });
    this.#running.add(exit);
  }
}
