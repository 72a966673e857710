import type { Anchor, Place } from '../../../core/rich-text/anchors.ts';

/** The passage of a thread, or of a comment that is being written. */
export interface Passage extends Place {
  id: string;
}

/** A text that comments stand beside: the editor's, or a drawn one. */
export interface Surface {
  root: HTMLElement;
  language: string;
  /** The selected words, or those that a passage now covers. */
  anchorOf(id?: string): Anchor | null;
  show(passages: Passage[], activeId: string | null): void;
  /** Scrolls to a passage. */
  reveal(id: string): void;
  /** Puts the caret back in the text, at a passage if one is given. */
  focus(id?: string): void;
  detach(): void;
}

export interface SurfaceEvents {
  /** The person clicked on a passage or moved the caret into one, or left it. */
  onPick(id: string | null): void;
  /** Which passages are in the text, from top to bottom. */
  onPlaced(ids: string[]): void;
}

export type Attach = (events: SurfaceEvents) => Surface;

/** Leaves the lower part of the screen to the thread. */
export function scrollToPassage(element: Element | null | undefined, top = element?.getBoundingClientRect().top): void {
  if (!element || top === undefined || (top > innerHeight * 0.15 && top < innerHeight * 0.45)) return;
  const within = top - element.getBoundingClientRect().top;
  element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  scrollBy({ top: element.getBoundingClientRect().top + within - innerHeight * 0.3 });
}
