/** A handler for keys named like "ArrowLeft", "Alt+ArrowLeft" or "Ctrl+Home". Shift is part of a character. */
export function onKeys(actions: Record<string, (() => unknown) | undefined>): (event: KeyboardEvent) => void {
  return (event) => {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const modifiers = [(ctrlKey || metaKey) && "Ctrl+", altKey && "Alt+", shiftKey && key.length > 1 && "Shift+"];
    const action = actions[modifiers.filter(Boolean).join("") + key];
    if (!action) return;
    event.preventDefault();
    // VS Code would act on it too.
    event.stopPropagation();
    action();
  };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
