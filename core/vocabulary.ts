// The closed lists that are stored. Code outside core may not import db, so it finds them here.
export { type Authentication, ROLES, type Role, TOKEN_SCOPES, type TokenScope } from '../db/schema/access.ts';
export { APPROVING_ROLES, ROUTE_SCOPES, VERDICTS, type Verdict } from '../db/schema/approvals.ts';
export type { Ask, BriefingContent, News } from '../db/schema/briefs.ts';
export { type Cause, type ChatPlatform, DELIVERY_STATES, type DeliveryChannel } from '../db/schema/delivery.ts';
export { CHECKPOINT_CHANNELS, CHECKPOINT_PERIODS, WEBHOOK_EVENTS } from '../db/schema/destinations.ts';
export { HR_EVENT_TYPES, HR_OUTCOMES } from '../db/schema/directories.ts';
export { type CustomField, FIELD_TYPES, type FieldType, type FieldValue } from '../db/schema/document-types.ts';
export { IMPORT_KINDS, IMPORT_STATES } from '../db/schema/imports.ts';
export { type Caution, DECISIONS, type Decision } from '../db/schema/ledger.ts';
export { BATCH_STAGES, CONCERN_KINDS, ITEM_STATES, LIKENESSES } from '../db/schema/library-imports.ts';
export { PROVIDER_KINDS } from '../db/schema/oidc.ts';
export { AUDIENCES, type Audience, type ReminderPlan } from '../db/schema/people.ts';
export {
  APPROVAL_BASES,
  CHANGE_SIZES,
  type ChangeSize,
  CLASSIFICATIONS,
  type Classification,
  type Clause,
  POLICY_KINDS,
  type PolicyKind,
  type Renewal,
  type Targeting,
  WORKING_STATES,
} from '../db/schema/policies.ts';
export { RETENTION_KINDS, type RetentionKind } from '../db/schema/privacy.ts';
