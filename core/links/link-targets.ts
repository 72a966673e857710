import { groupBy } from '../collections.ts';
import { plainName } from '../documents/link-names.ts';
import type { Policy } from '../policies/policy-record.ts';

export type Linkable = Pick<Policy, 'id' | 'key' | 'organizationId' | 'linkedAs'>;

/** All that it takes to follow a link from or to a policy, with no server. */
export interface LinkTarget {
  id: string;
  /** Those that can mean no other policy in the library, whoever may see that one. */
  linkNames: string[];
  /** The folder that its own file lay in. */
  folder: string | null;
}

export const lastNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Names go with the key, so that a link to a policy also leads to whatever overrides it. */
export function describeTargets(library: Linkable[]): (policy: Pick<Policy, 'id' | 'key'>) => LinkTarget {
  const claims = library.flatMap(({ key, linkedAs }) => {
    const paths = linkedAs ?? [];
    const names = [plainName(key), ...paths, ...paths.map(lastNameOf)];
    // A policy that came from no file has no other name than its key.
    return names.map((name) => ({ name, key: key.toLowerCase(), isOnlyName: paths.length === 0 }));
  });
  const owned = [...groupBy(claims, ({ name }) => name).values()].flatMap((rivals) => {
    const isShared = rivals.some(({ key }) => key !== rivals[0]?.key);
    return (isShared ? rivals.find(({ isOnlyName }) => isOnlyName) : rivals[0]) ?? [];
  });
  const byKey = groupBy(owned, ({ key }) => key);
  const paths = new Map(library.map(({ id, linkedAs }) => [id, linkedAs?.[0]]));
  return ({ id, key }) => ({
    id,
    linkNames: byKey.get(key.toLowerCase())?.map(({ name }) => name) ?? [],
    folder: paths.get(id)?.match(/^(.+)\//)?.[1] ?? null,
  });
}
