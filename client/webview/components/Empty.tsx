import type { ComponentChildren, JSX } from "preact";
import { Button, Icon } from "./controls";

interface Props {
  icon: string;
  title: string;
  text?: string;
  children?: ComponentChildren;
}

export function Empty({ icon, title, text, children }: Props): JSX.Element {
  return (
    <div class="empty" role="status">
      <Icon name={icon} />
      <h2>{title}</h2>
      {text && <p>{text}</p>}
      {children}
    </div>
  );
}

/** Stands in for an answer that has not come, and says why if it will not. */
export function Missing({ of }: { of: { problem?: string; retry?: () => void } }): JSX.Element | null {
  if (!of.problem) return null;
  return (
    <Empty icon="info" title="Nothing to show" text={of.problem}>
      {of.retry && <Button label="Try again" onClick={of.retry} />}
    </Empty>
  );
}
