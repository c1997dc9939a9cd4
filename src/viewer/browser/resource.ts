import { effect, type ReadonlySignal, signal } from "@preact/signals";
import { explain } from "./views.ts";

export interface Loaded<Value> {
  value?: Value;
  failure?: string;
}

/** Loads again whenever a signal that `load` reads has changed. The last value stays until the next is there. */
export function resource<Value>(load: () => Promise<Value> | undefined): ReadonlySignal<Loaded<Value>> {
  const result = signal<Loaded<Value>>({});
  effect(() => {
    let isStale = false;
    const settle = (loaded: Loaded<Value>): void => {
      if (!isStale) result.value = loaded;
    };
    load()?.then(
      (value) => settle({ value }),
      (error) => settle({ failure: explain(error) }),
    );
    return () => {
      isStale = true;
    };
  });
  return result;
}
