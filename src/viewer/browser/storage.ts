import { effect, type Signal, signal } from "@preact/signals";

/** A value that outlives the page and is shared between its tabs. Where storage is refused, it lasts for the visit. */
export function stored<Value>(name: string, byDefault: Value, isValid: (value: unknown) => boolean): Signal<Value> {
  const key = `qhelp:${location.pathname.replace(/index\.html$/, "")}:${name}`;
  const read = (): Value => {
    try {
      const value: unknown = JSON.parse(localStorage.getItem(key) ?? "null");
      return isValid(value) ? (value as Value) : byDefault;
    } catch {
      return byDefault;
    }
  };
  const value = signal(read());
  effect(() => {
    const text = JSON.stringify(value.value);
    try {
      if (text !== JSON.stringify(read())) localStorage.setItem(key, text);
    } catch {
      // The signal still has it.
    }
  });
  addEventListener("storage", (event) => {
    if (event.key === key) value.value = read();
  });
  return value;
}
