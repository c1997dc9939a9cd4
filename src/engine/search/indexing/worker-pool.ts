import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { errorCode, HelpError } from "../../../base/errors.ts";
import { startWorker } from "../../../base/package.ts";
import type { Reply, Task } from "./worker.ts";

/** Each thread costs memory, and past this many the one that writes the largest manual sets the pace. */
const MOST_THREADS = 8;
/** A thread waits this long for another task. It does not keep the process alive meanwhile. */
const IDLE_MS = 500;

/**
 * V8 lets garbage pile up in proportion to these limits, whose defaults are several times as large. A page with tens
 * of megabytes of text still fits.
 */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: 1024 };

interface QueuedTask {
  task: Task;
  resolve(bytes: Uint8Array<ArrayBuffer>): void;
  reject(error: unknown): void;
}

/** Runs indexing tasks on threads that start when there is work and end when there is none. */
export class WorkerPool {
  readonly #size = Math.min(availableParallelism(), MOST_THREADS);
  readonly #queue: QueuedTask[] = [];
  readonly #busy = new Map<Worker, QueuedTask>();
  readonly #idle = new Map<Worker, NodeJS.Timeout>();

  run(task: Task): Promise<Uint8Array<ArrayBuffer>> {
    return new Promise((resolve, reject) => {
      // Writing goes first, because it frees the memory of the pages that were read.
      this.#queue[task.kind === "write" ? "unshift" : "push"]({ task, resolve, reject });
      this.#dispatch();
    });
  }

  #dispatch(): void {
    while (this.#busy.size < this.#size) {
      const job = this.#queue.shift();
      if (!job) return;
      if ("stopped" in job.task && Atomics.load(job.task.stopped, 0)) {
        job.reject(new HelpError("CANCELLED", "indexing was cancelled"));
        continue;
      }
      const [worker = this.#start()] = this.#idle.keys();
      this.#wake(worker);
      this.#busy.set(worker, job);
      worker.ref();
      worker.postMessage(job.task, job.task.kind === "write" ? job.task.batches.map(({ buffer }) => buffer) : []);
    }
  }

  #start(): Worker {
    const worker = startWorker("src/engine/search/indexing/worker.ts", { resourceLimits: HEAP_LIMITS });
    const release = (): QueuedTask | undefined => {
      const job = this.#busy.get(worker);
      this.#busy.delete(worker);
      return job;
    };
    worker.on("message", (reply: Reply) => {
      if ("bytes" in reply) release()?.resolve(reply.bytes);
      else release()?.reject(new HelpError(reply.code, reply.message));
      worker.unref();
      const end = (): void => {
        this.#wake(worker);
        void worker.terminate();
      };
      this.#idle.set(worker, setTimeout(end, IDLE_MS).unref());
      this.#dispatch();
    });
    worker.on("error", (error) => {
      const job = release();
      const tooLarge = errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" && job && "path" in job.task && job.task.path;
      job?.reject(
        tooLarge ? new HelpError("LIMIT_EXCEEDED", `there is not enough memory to index ${tooLarge}`) : error,
      );
      this.#wake(worker);
      this.#dispatch();
    });
    return worker;
  }

  #wake(worker: Worker): void {
    clearTimeout(this.#idle.get(worker));
    this.#idle.delete(worker);
  }
}
