/** Moves among the items of a toolbar or a menu by its two arrow keys, Home and End. */
export function moveFocus(event: KeyboardEvent, items: HTMLElement[], [back, forward]: [string, string]): void {
  const at = items.indexOf(event.target as HTMLElement);
  const to = { [back]: at - 1, [forward]: (at + 1) % items.length, Home: 0, End: -1 }[event.key];
  if (at < 0 || to === undefined) return;
  event.preventDefault();
  items.at(to)?.focus();
}

/** For `onMouseDown`: a click leaves the focus, and a phone's keyboard, with the text. */
export const keepFocus = (event: MouseEvent): void => event.preventDefault();
