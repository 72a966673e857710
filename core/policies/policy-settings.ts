import type { Power } from '../access/policy-access.ts';
import { invalid } from '../errors.ts';
import { checkReminderPlan } from '../reminders/plan.ts';
import type { UnitTree } from '../scope/unit-tree.ts';
import { isCalendarDate } from '../time.ts';
import { DEFAULT_CATEGORY } from './categories.ts';
import type { Policy, PolicyRecord } from './policy-record.ts';

/** What says who a policy applies to and who signs, as opposed to what it says. */
export type PolicySettings = Omit<
  Policy,
  'id' | 'key' | 'organizationId' | 'protocolCode' | 'revision' | 'createdAt' | 'reviewState' | 'reviewRemindAt'
>;

/** Who a policy asks, and how. */
export type AskingSettings = ReturnType<typeof askingSettingsOf>;

export function askingSettingsOf(policy: PolicySettings) {
  const { audiences, targeting, binding, isRequired, dueDays, renewal } = policy;
  const { guardianMode, guardianSigners, guardianMaySign } = policy;
  return {
    audiences,
    targeting,
    binding,
    guardianMode,
    guardianSigners,
    guardianMaySign,
    isRequired,
    dueDays,
    renewal,
  };
}

export const DEFAULT_SETTINGS: PolicySettings = {
  schoolId: null,
  type: 'policy',
  category: DEFAULT_CATEGORY,
  classification: 'internal',
  tags: [],
  parentId: null,
  linkedAs: null,
  citations: [],
  owner: null,
  audiences: ['staff'],
  targeting: null,
  binding: false,
  guardianMode: 'family',
  guardianSigners: 'any',
  guardianMaySign: false,
  dueDays: 14,
  isRequired: false,
  lastReviewed: null,
  nextReview: null,
  reviewEvery: 12,
  firstApproved: null,
  renewal: null,
  reminders: null,
};

/** What it takes to change each setting. Those that say who is asked, `scope`, are an editor's until it is published. */
export const POWER_OVER: Record<keyof PolicySettings, Power | 'scope'> = {
  schoolId: 'scope',
  audiences: 'scope',
  targeting: 'scope',
  guardianMode: 'scope',
  guardianSigners: 'scope',
  guardianMaySign: 'scope',
  isRequired: 'scope',
  binding: 'manage',
  // Approval routes and roles go by these two.
  type: 'manage',
  category: 'manage',
  owner: 'steward',
  classification: 'steward',
  dueDays: 'steward',
  renewal: 'steward',
  reminders: 'steward',
  lastReviewed: 'steward',
  nextReview: 'steward',
  reviewEvery: 'steward',
  firstApproved: 'steward',
  tags: 'edit',
  parentId: 'edit',
  linkedAs: 'edit',
  citations: 'edit',
};

/** Whoever may name the owner may name the others who look after it. */
export const POWER_OVER_PEOPLE: Power = 'steward';

export function powerToChange(
  field: keyof PolicySettings,
  { lastPublished }: Pick<PolicyRecord, 'lastPublished'>,
): Power {
  const power = POWER_OVER[field];
  if (power !== 'scope') return power;
  return lastPublished ? 'manage' : 'edit';
}

export const MAX_DUE_DAYS = 3650;

export function checkSettings(units: UnitTree, policy: Policy): void {
  units.requireSchoolWithin(policy);
  checkReminderPlan(policy.reminders);
  if (policy.audiences.length === 0) {
    throw invalid('audience_needed', 'Say who the policy is for: staff, student, applicant or guardian.', {
      field: 'applies_to',
    });
  }
  const { renewal } = policy;
  // Checked against a year that has no 29 February.
  const isDay = (day: string) => isCalendarDate(`2001-${day}`);
  if (renewal && !('day' in renewal ? isDay(renewal.day) : renewal.months >= 1 && renewal.months <= 120)) {
    throw invalid('invalid_renewal', 'Renew after 1 to 120 months, or on a day that every year has.', {
      field: 'renewal',
    });
  }
  if (!Number.isInteger(policy.dueDays) || policy.dueDays < 0 || policy.dueDays > MAX_DUE_DAYS) {
    throw invalid('invalid_due_days', `Allow from 0 to ${MAX_DUE_DAYS} days to sign.`, { field: 'due_days' });
  }
}
