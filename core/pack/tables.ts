import type { RecordKind } from '../../db/schema/audit.ts';

export interface Table {
  path: string;
  columns: string[];
  /** Packs that were exported before it existed lack it. */
  isLaterAddition?: boolean;
}

/** Its rows are in the order of the log, and each names its `leaf`, so that one pass can check them all. */
export interface LoggedTable extends Table {
  /** The columns that the log vouches for. */
  fields: string[];
  /** Those that `commitment` binds, with `salt`. */
  personal: string[];
}

const names = (text: string) => text.split(/\s+/).filter(Boolean);

/** `first` are the columns that people read. The remaining fields follow, then what only a verifier needs. */
function table(path: string, given: { first: string; fields: string; personal?: string }): LoggedTable {
  const [fields, personal] = [names(given.fields), names(given.personal ?? '')];
  const salt = personal.length > 0 ? ['salt'] : [];
  const columns = [...new Set([...names(given.first), ...personal, ...fields, ...salt, 'leaf'])];
  return { path, columns, fields, personal };
}

const ABOUT = 'id personId subjectId policyId major cycle';

export const RECORD_TABLES: Record<RecordKind, LoggedTable> = {
  acknowledgement: table('acknowledgements.csv', {
    first: 'person subject key organization version contentHash decision channel recordedAt title',
    personal: 'signerName subjectName statement typedName scanHash',
    fields: `language clauses quizScore authentication cautions outdated deviceTime signedOn handledBy ${ABOUT}
      obligationId position versionId contentHash decision replacesId channel recordedAt commitment`,
  }),
  alias: table('merges.csv', { first: '', fields: 'id personId aliasId mergedAt isCurrent' }),
  approval: table('approvals.csv', {
    first: 'key organization version stepName verdict decidedAt',
    personal: 'approverName note',
    fields: `id policyId versionId roundId step stepName personId verdict sourceHash channel authentication decidedAt
      commitment`,
  }),
  closing: table('closings.csv', { first: '', fields: 'id closedAt closeReason' }),
  comment: {
    ...table('comments.csv', {
      first: 'key organization version threadId kind createdAt',
      personal: 'authorName text mentions passage',
      fields: 'id policyId versionId threadId position kind language personId channel createdAt commitment',
    }),
    isLaterAddition: true,
  },
  obligation: table('obligations.csv', {
    first: `person subject key organization version status dueDate personName subjectName unit openedAt answeredAt
      closedAt closeReason versionId answerId`,
    fields: `${ABOUT} satisfiedBy dueDate openedAt`,
  }),
  retirement: table('retirements.csv', { first: 'key organization', fields: 'retiredAt reinstatedAt id policyId' }),
  version: table('versions.csv', {
    first: 'key organization',
    fields: `key label effectiveAt publishedAt approvedAt approvalBasis size changeSummary kind category language
      requiresTypedName effectiveDate dueDate id policyId organizationId sequence major baseId authorId sourceHash
      restHash texts`,
  }),
  waiver: table('waivers.csv', {
    first: 'person subject key organization personName subjectName until decisionNote endingNote',
    fields: `until askedAt decidedAt endsAt cutShort decidedBy endedBy ${ABOUT}`,
  }),
  withdrawal: table('withdrawals.csv', { first: 'key organization version', fields: 'withdrawnAt id' }),
};

export const AUDIT_TABLE = table('audit.csv', {
  first: 'sequence at actor actorKind action objectType objectId channel',
  personal: 'reason before after',
  fields: 'id sequence at actorKind actorId action objectType objectId channel commitment',
});

export const TEXTS_TABLE: Table = {
  path: 'texts.csv',
  columns: names('key organization version language title contentHash text pdf clauseTexts files versionId'),
};

export const EVIDENCE_TABLE: Table = {
  path: 'evidence.csv',
  columns: names('framework control key organization name note attachedAt sha256 path'),
};

export type CellType = 'text' | 'list' | 'json';

const LISTS = names('clauses cautions');
/** Numbers and flags are written as JSON writes them. */
const JSON_CELLS = names(`leaf major cycle position quizScore sequence step outdated requiresTypedName isCurrent
  texts reason before after clauseTexts files mentions passage`);

export const cellTypeOf = (column: string): CellType =>
  LISTS.includes(column) ? 'list' : JSON_CELLS.includes(column) ? 'json' : 'text';
