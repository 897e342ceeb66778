import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useStore } from "../host/store";
import { type Task, tasks } from "../host/useRequest";
import { classNames } from "./classNames";
import { Button, Icon } from "./controls";

/** Milliseconds. What ends sooner is not worth a notice. */
const SLOW = 900;

/** Dims a view whose content is older than the text, and offers to cancel what takes long. */
export function Activity({ children }: { children: ComponentChildren }): JSX.Element {
  const pending = useStore(tasks);
  const oldest = pending.at(0);
  const [slow, setSlow] = useState<Task | undefined>(undefined);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(oldest), SLOW);
    return () => clearTimeout(timer);
  }, [oldest]);

  return (
    <main class={classNames("view", { outdated: pending.some(({ outdated }) => outdated) })} aria-busy={!!oldest}>
      {children}
      {oldest && <div class="progress" />}
      {oldest && slow === oldest && (
        <div class="slow" role="status">
          <Icon name="loading" /> {oldest.label}…
          <Button label="Cancel" onClick={() => pending.forEach((task) => task.cancel())} />
        </div>
      )}
    </main>
  );
}
