import { loadViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import type { Findings } from '../files/faults.ts';
import type { ImportedPolicy } from '../policies/apply-policy-entry.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import type { UnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';
import { describeTargets, lastNameOf } from './link-targets.ts';
import { loadLinkable } from './load-targets.ts';

/** Warns of links that lead to no policy. It comes last in an import, since a target may arrive after its link. */
export async function checkLinks(
  context: Context,
  units: UnitTree,
  arrivals: { entry: PolicyEntry; imported: ImportedPolicy }[],
  findings: Findings,
): Promise<void> {
  const linking = arrivals.filter(({ entry }) => entry.links.length > 0);
  if (linking.length === 0) return;
  const [viewer, library] = [await loadViewer(context), await loadLinkable(context.store.read)];
  const describe = describeTargets(library);
  const visible = library.filter((policy) => policy.classification !== 'confidential' || viewer.may('view', policy));
  const known = new Set(visible.flatMap((policy) => describe(policy).linkNames));
  const shared = new Set(visible.flatMap(({ linkedAs }) => linkedAs?.map(lastNameOf) ?? []));

  for (const { entry, imported } of linking) {
    const organizationId = units.find('organization', imported.organization)?.id;
    const own = library.find(
      (policy) => policy.organizationId === organizationId && policy.key.toLowerCase() === imported.key.toLowerCase(),
    );
    const folder = own && describe(own).folder;
    for (const { name, href, place } of entry.links) {
      if (known.has(name.replace(/^\.\//, `${folder}/`)) || known.has(lastNameOf(name))) continue;
      const cause = shared.has(lastNameOf(name))
        ? 'could mean several policies. Write its folder too, or its key. Until then,'
        : 'leads to no policy, and is not a full address, nor listed in "files". Until that policy is imported,';
      findings.warn(place, `The link to ${quoted(href)} ${cause} readers see only its words.`);
    }
  }
}
