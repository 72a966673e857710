/** A change that the database itself refuses, whoever asks for it. Each dialect turns these into triggers. */
export interface Guard {
  table: string;
  operation: 'insert' | 'update' | 'delete';
  /** SQL over `old` and `new` that both dialects understand. Without it, the operation is always refused. */
  when?: string;
  message: string;
}

const isPublished = (versionId: string) =>
  `exists (select 1 from versions where id = ${versionId} and state = 'published')`;

const frozen = (table: string, message: string, when?: string): Guard[] => [
  { table, operation: 'update', when, message },
  { table, operation: 'delete', when, message },
];

const PUBLISHED = 'A published version cannot be changed';
const ACKNOWLEDGED = 'An acknowledgement cannot be changed';
const AUDITED = 'An audit event cannot be changed';
const DECIDED = 'An approver’s decision cannot be changed';
const COMMENTED = 'A comment cannot be changed';
const LOGGED = 'The log cannot be changed, only extended';

export const GUARDS: Guard[] = [
  ...frozen('versions', PUBLISHED, "old.state = 'published'"),
  { table: 'version_texts', operation: 'insert', when: isPublished('new.version_id'), message: PUBLISHED },
  { table: 'version_texts', operation: 'delete', when: isPublished('old.version_id'), message: PUBLISHED },
  {
    table: 'version_texts',
    operation: 'update',
    when: `${isPublished('old.version_id')} or ${isPublished('new.version_id')}`,
    message: PUBLISHED,
  },
  ...frozen('withdrawals', 'A withdrawal cannot be changed'),
  ...frozen('approval_decisions', DECIDED),
  // Its note is left open to erasure.
  {
    table: 'template_versions',
    operation: 'update',
    when: `new.template_id <> old.template_id or new.number <> old.number or new.markdown <> old.markdown
      or new.required_sections <> old.required_sections or new.required_fields <> old.required_fields`,
    message: 'A version of a template cannot be changed',
  },
  { table: 'template_versions', operation: 'delete', message: 'A version of a template cannot be deleted' },
  ...frozen('comments', COMMENTED),
  ...frozen('files', 'A file cannot be changed'),
  ...frozen('acknowledgements', ACKNOWLEDGED),
  ...frozen('audit_events', AUDITED),
  ...frozen('log_leaves', LOGGED),
  ...frozen('log_nodes', LOGGED),
  // Side rows may be deleted, which is how personal data is erased, but not rewritten.
  { table: 'acknowledgement_details', operation: 'update', message: ACKNOWLEDGED },
  { table: 'approval_details', operation: 'update', message: DECIDED },
  { table: 'comment_details', operation: 'update', message: COMMENTED },
  { table: 'scans', operation: 'update', message: ACKNOWLEDGED },
  { table: 'audit_details', operation: 'update', message: AUDITED },
  { table: 'obligations', operation: 'delete', message: 'An obligation cannot be deleted, only closed' },
  {
    table: 'obligations',
    operation: 'update',
    when: 'old.closed_at is not null',
    message: 'A closed obligation cannot be changed',
  },
  { table: 'policies', operation: 'delete', message: 'A policy cannot be deleted, only retired' },
  {
    table: 'policies',
    operation: 'update',
    when: `new.id <> old.id or new.key <> old.key or new.organization_id <> old.organization_id
      or (old.school_id is not null and coalesce(new.school_id, '') <> old.school_id)
      or (old.protocol_code is not null and coalesce(new.protocol_code, '') <> old.protocol_code)`,
    message: 'The key, organization and school of a policy cannot be changed, nor its protocol code',
  },
];

export const triggerName = ({ table, operation }: Guard) => `guard_${table}_${operation}`;
