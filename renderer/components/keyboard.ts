/** Moves the focus among the buttons of the element that heard the key, wrapping round, and returns the one reached. */
export function moveFocus(event: KeyboardEvent, backKey: string, forwardKey: string): HTMLElement | undefined {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('button:enabled')];
  const at = buttons.indexOf(event.target as HTMLElement);
  const index = { [backKey]: at - 1, [forwardKey]: at + 1, Home: 0, End: -1 }[event.key];
  if (index === undefined) return undefined;
  event.preventDefault();
  const reached = buttons.at(index % buttons.length);
  reached?.focus();
  return reached;
}
