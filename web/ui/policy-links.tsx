import type { LinkTarget } from '../server/api-types.ts';
import type { LinkToPolicy } from './document.tsx';

/** Draws the links in one policy's text. A link to none of `targets` is only its words, and tells nothing. */
export function linksFrom(policyId: string | undefined, targets: LinkTarget[], pages: string) {
  const folder = targets.find(({ id }) => id === policyId)?.folder;
  const named = (name: string) => targets.find(({ linkNames }) => linkNames.includes(name));
  return ({ name, section, children }: LinkToPolicy) => {
    const target = named(name.replace(/^\.\//, `${folder}/`)) ?? named(name.replace(/.*\//, ''));
    if (!target) return children;
    const page = section && target.id === policyId ? '' : `${pages}/${target.id}`;
    return <a href={section ? `${page}#${section}` : page}>{children}</a>;
  };
}
