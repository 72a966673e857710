import { shortHash } from '../../core/git/commit.ts';
import type { ImportedPolicy } from '../../core/policies/apply-policy-entry.ts';
import { plural } from '../../core/text.ts';
import { asColumns } from '../output.ts';

/** A line for each policy, with what was done to it. */
export const describeImported = (policies: ImportedPolicy[]): string =>
  asColumns(
    policies.map((policy) => [
      policy.change === 'editorial' && policy.previousVersion ? `${policy.outcome} (editorial)` : policy.outcome,
      `${policy.key}@${policy.organization}`,
      policy.version,
      policy.title,
      [policy.commit && shortHash(policy.commit), historyOf(policy)].filter(Boolean).join(', '),
    ]),
  );

/** The same for a dry run, with what someone would want to know before letting it go ahead. */
export const describePlan = (policies: ImportedPolicy[]): string =>
  asColumns([
    ['Would', 'Policy', 'Version', 'Commit', 'Asks', 'Title'],
    ...policies.map((policy) => [
      stepOf(policy),
      `${policy.key}@${policy.organization}`,
      versionsOf(policy),
      policy.commit ? shortHash(policy.commit) : '-',
      asksOf(policy),
      policy.title,
    ]),
  ]);

const historyOf = ({ pastVersions }: ImportedPolicy) =>
  pastVersions > 0 ? `after ${plural(pastVersions, 'imported version')}` : '';

function stepOf({ outcome, change, previousVersion }: ImportedPolicy): string {
  const size = previousVersion === null ? 'new' : (change ?? 'amendment');
  const steps: Record<ImportedPolicy['outcome'], string> = {
    unchanged: 'leave',
    updated: 'change settings',
    drafted: `draft (${size})`,
    published: `publish (${size})`,
    scheduled: `schedule (${size})`,
    retired: 'retire',
    reinstated: 'reinstate',
  };
  return steps[outcome];
}

function versionsOf(policy: ImportedPolicy): string {
  const { previousVersion, version, outcome } = policy;
  const isNewText = previousVersion !== null && (previousVersion !== version || outcome === 'published');
  return [isNewText ? `${previousVersion} -> ${version}` : version, historyOf(policy)].filter(Boolean).join(', ');
}

function asksOf({ asked, outcome, effectiveAt }: ImportedPolicy): string {
  if (asked > 0) return plural(asked, 'person', 'people');
  return outcome === 'scheduled' ? `nobody before ${effectiveAt?.slice(0, 16)}Z` : 'nobody';
}
