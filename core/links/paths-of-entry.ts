import { isPresent } from '../collections.ts';
import { linkNameOf, plainName } from '../documents/link-names.ts';
import type { Policy } from '../policies/policy-record.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { lastNameOf } from './link-targets.ts';

/** Enough for a file that has been renamed a few times, and has a slug. */
const MOST_PATHS = 10;

const asName = (path: string) => linkNameOf(`../${path}/`);

/** A policy's `linkedAs` once this file has been imported. Undefined where the file adds no name. */
export function pathsOfEntry(entry: PolicyEntry, key: string, stored: Policy | undefined): string[] | undefined {
  const { stem, folder, linkedAs, otherNames } = entry;
  const before = stored?.linkedAs ?? [];
  const isKnown = (path: string) =>
    path === plainName(key) || before.some((each) => each === path || lastNameOf(each) === path);
  // An export's folders are not those that the links were written for.
  const isExported = linkedAs !== undefined || (entry.organization !== undefined && entry.key === stem);
  // The folder of a checkout changes from one run to the next, so only a new file name counts as a move.
  const isNewFile = !isExported && !(stored && isKnown(plainName(stem)));
  const own = isNewFile ? [[folder, stem].filter(isPresent).map(plainName).filter(Boolean).join('/')] : [];
  const given = [...own, ...[...(linkedAs ?? []), ...otherNames].map(asName).filter(isPresent)];
  const added = given.filter((path) => path !== '' && !isKnown(path));
  return added.length > 0 ? [...new Set([...added, ...before])].slice(0, MOST_PATHS) : undefined;
}
