import type { ItemReport } from '../../db/schema/library-imports.ts';
import { plainName } from '../documents/link-names.ts';
import { namesOf } from '../policies/policy-file.ts';
import type { Item } from './batch.ts';

/** The names that links know the batch's files by, of those that are policies or may soon be. */
export function namesArriving(items: Pick<Item, 'path' | 'state'>[]): Set<string> {
  const paths = items.filter(({ state }) => state === 'waiting' || state === 'imported').map(({ path }) => path);
  return new Set(paths.map((name) => plainName(namesOf({ name, folders: name.split('/').reverse().slice(1) }).stem)));
}

/** A link's target may have arrived since the remark was made, or may never come. */
export const standingRemarks = ({ remarks }: ItemReport, arriving: Set<string>): ItemReport['remarks'] =>
  remarks.flatMap(({ unless, ...remark }) => (unless && arriving.has(unless) ? [] : remark));
