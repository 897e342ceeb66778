import { useLayoutEffect, useReducer } from "preact/hooks";

/** A value from outside the component tree. */
export class Store<Value> {
  readonly listeners = new Set<() => void>();

  constructor(private current: Value) {}

  get value(): Value {
    return this.current;
  }

  set(value: Value): void {
    if (value === this.current) return;
    this.current = value;
    for (const listener of this.listeners) listener();
  }
}

export function useRedraw(): () => void {
  return useReducer((count: number) => count + 1, 0)[1] as () => void;
}

export function useStore<Value>(store: Store<Value>): Value {
  const redraw = useRedraw();
  const { value } = store;
  useLayoutEffect(() => {
    store.listeners.add(redraw);
    if (store.value !== value) redraw();
    return () => void store.listeners.delete(redraw);
  }, [store]);
  return value;
}
