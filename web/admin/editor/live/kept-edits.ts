// Edits that the server has not taken yet outlive a reload and a closed tab. Local storage is written at once,
// where a write to IndexedDB may not end before the tab does.
import { UNSENT_EDITS } from '../../../ui/device/session.ts';

export interface Owner {
  personId: string;
  policyId: string;
  window: number;
}

export type Kept = Owner & { draftId: string; update: string };

/** What storage had no room for. */
let unstored: Kept[] = [];

function read(): Kept[] {
  try {
    return [...JSON.parse(localStorage.getItem(UNSENT_EDITS) ?? '[]')];
  } catch {
    return [];
  }
}

/** False if they will last only as long as the page. */
function replace(isReplaced: (kept: Kept) => boolean, added: Kept[]): boolean {
  unstored = unstored.filter((kept) => !isReplaced(kept));
  const all = [...read().filter((kept) => !isReplaced(kept)), ...added];
  try {
    if (all.length > 0) localStorage.setItem(UNSENT_EDITS, JSON.stringify(all));
    else localStorage.removeItem(UNSENT_EDITS);
    return true;
  } catch {
    unstored.push(...added);
    return added.length === 0;
  }
}

/** Puts `edits` in the place of what these windows kept. */
export const keepEdits = (windows: number[], edits: Kept | null): boolean =>
  replace(({ window }) => windows.includes(window), edits ? [edits] : []);

export const findKeptEdits = ({ personId, policyId }: Owner): Kept[] =>
  [...read(), ...unstored].filter((kept) => kept.personId === personId && kept.policyId === policyId);
