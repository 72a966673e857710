import type { ApprovalBasis, Classification, FileReference } from '../../db/schema/policies.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { type Phrase, phrase } from '../languages/phrase.ts';
import type { Translate } from '../languages/translate.ts';
import { translateCategory } from '../policies/categories.ts';
import type { FileNotes } from '../policies/file-notes.ts';
import type { VersionStatus } from '../policies/list-versions.ts';
import type { CalendarDate } from '../time.ts';
import type { Sheet } from './sheet.ts';
import type { SheetBrand } from './sheet-brand.ts';
import { element, tableOf } from './sheet-nodes.ts';

export interface PrintedApproval {
  /** Null for one given outside Ackord. */
  step: string | null;
  /** Null once erased, or where names are withheld. */
  name: string | null;
  date: CalendarDate;
}

export interface PrintedRevision {
  label: string;
  date: CalendarDate | null;
  summary: string | null;
  isWithdrawn: boolean;
  /** Its date comes from a repository's history. */
  isImported?: boolean;
}

/** All that a policy's PDF tells. It has no place for anyone who signed. */
export interface PrintedPolicy {
  title: string;
  description: string | null;
  language: string;
  label: string | null;
  protocolCode?: string | null;
  status: VersionStatus;
  classification: Classification;
  category: string | null;
  owner: string | null;
  date: CalendarDate | null;
  effectiveDate: CalendarDate | null;
  lastReviewed: CalendarDate | null;
  nextReview: CalendarDate | null;
  contentHash: string | null;
  document: DocumentNode[];
  clauses: string[];
  files: (FileReference & { bytes?: Uint8Array })[];
  approvalBasis: ApprovalBasis | null;
  approvals: PrintedApproval[];
  /** Latest first. */
  revisions: PrintedRevision[];
  fileNotes: FileNotes;
}

export const CLASSIFICATIONS: Record<Classification, Phrase> = {
  public: phrase('Public'),
  internal: phrase('Internal'),
  confidential: phrase('Confidential'),
};

const DRAFT = {
  mark: phrase('Draft'),
  notice: phrase('This is a draft. It has not been published, and is not in force.'),
};

export const MARKS: Record<VersionStatus, { mark: Phrase; notice: Phrase } | null> = {
  published: null,
  draft: DRAFT,
  in_review: DRAFT,
  approved: DRAFT,
  replaced: DRAFT,
  discarded: DRAFT,
  rejected: { mark: phrase('Rejected'), notice: phrase('This draft was rejected, and never came into force.') },
  scheduled: { mark: phrase('Not yet in force'), notice: phrase('This version is published, but not yet in force.') },
  superseded: { mark: phrase('Superseded'), notice: phrase('A later version has replaced this one.') },
  withdrawn: { mark: phrase('Withdrawn'), notice: phrase('This version was withdrawn, and is not in force.') },
  retired: { mark: phrase('Retired'), notice: phrase('This policy is retired, and no longer in force.') },
};

/** A text with fewer sections is taken in at a glance. */
const LEAST_HEADINGS_FOR_CONTENTS = 4;

export function policySheet(policy: PrintedPolicy, brand: SheetBrand, t: Translate): Sheet {
  const { title, label, document, clauses, files } = policy;
  const marked = MARKS[policy.status];
  const day = (date: CalendarDate | null) => date && t.date(date);
  const facts = [
    [t('Protocol code'), policy.protocolCode],
    [t('Version'), label],
    [t('Effective date'), day(policy.effectiveDate)],
    [t('Owner'), policy.owner],
    [t('Approver, as the file says'), policy.fileNotes.approver],
    [t('Category'), policy.category && translateCategory(t, policy.category)],
    [t('Last reviewed'), day(policy.lastReviewed)],
    [t('Next review'), day(policy.nextReview)],
    [t('Content hash (SHA-256)'), policy.contentHash],
  ] as const;
  const section = (heading: string, ...content: DocumentNode[]) =>
    content.length > 0 ? [element('h2', heading), ...content] : [];
  const list = (tag: 'ol' | 'ul', items: string[]) =>
    items.length > 0 ? [element(tag, ...items.map((item) => element('li', item)))] : [];
  const attachments = files.filter(({ use }) => use === 'attachment').map(({ name }) => name.replace(/.*\//, ''));
  const headings = document.filter((node) => typeof node !== 'string' && ['h2', 'h3'].includes(node.tag));

  return {
    ...brand,
    title,
    subtitle: policy.description,
    language: policy.language,
    labelLanguage: t.locale,
    classification: t(CLASSIFICATIONS[policy.classification]),
    footer: label ? `${t.isolate(title)} · ${t('Version {version}', { version: label })}` : title,
    mark: marked && t(marked.mark),
    notice: marked && t(marked.notice),
    date: policy.date,
    metadata: facts.flatMap(([name, value]) => (value ? [{ label: name, value }] : [])),
    contents: headings.length >= LEAST_HEADINGS_FOR_CONTENTS,
    body: document,
    appendix: [
      ...section(t('Statements to confirm'), ...list('ol', clauses)),
      ...section(t('Attachments'), ...list('ul', attachments)),
      ...section(t('Approvals'), ...approvalsOf(policy, t)),
      ...section(t('Revision history'), ...revisionsOf(policy, t), ...notedRevisionsOf(policy, t)),
    ],
    images: Object.fromEntries(
      files.flatMap(({ use, hash, bytes }) => (use === 'image' && bytes ? [[hash, bytes]] : [])),
    ),
  };
}

function approvalsOf({ approvals, approvalBasis }: PrintedPolicy, t: Translate): DocumentNode[] {
  if (approvalBasis === 'imported')
    return [element('p', t('This version was imported from Git’s history, without a recorded approval.'))];
  if (approvalBasis === 'bypass') return [element('p', t('This version was published without a recorded approval.'))];
  const rows = approvals.map(({ step, name, date }) => [
    name ?? t('Name withheld'),
    step ?? t('Approved outside Ackord'),
    t.date(date),
  ]);
  return rows.length > 0 ? [tableOf([t('Approved by'), t('Step'), t('Date')], rows)] : [];
}

function revisionsOf({ revisions }: PrintedPolicy, t: Translate): DocumentNode[] {
  const rows = revisions.map(({ label, date, summary, isWithdrawn, isImported }, index) => [
    `${label}${isImported ? ` (${t('Imported')})` : ''}${isWithdrawn ? ` (${t('Withdrawn')})` : ''}`,
    date ? t.date(date) : '–',
    summary ?? (index === revisions.length - 1 && /^[01](\.0)*$/.test(label) ? t('First version') : '–'),
  ]);
  return rows.length > 0 ? [tableOf([t('Version'), t('Effective date'), t('Changes')], rows)] : [];
}

function notedRevisionsOf({ fileNotes: { revisions } }: PrintedPolicy, t: Translate): DocumentNode[] {
  if (revisions.length === 0) return [];
  const rows = revisions.map(({ version, date, dateAsWritten, comment, author }) => [
    version ?? '–',
    date ? t.date(date) : (dateAsWritten ?? '–'),
    `${comment ?? '–'}${author ? ` (${author})` : ''}`,
  ]);
  const from = revisions.some(({ version }) => version) ? 0 : 1;
  return [
    element('p', t('As listed in the policy’s own file:')),
    tableOf(
      [t('Version'), t('Date'), t('Changes')].slice(from),
      rows.map((row) => row.slice(from)),
    ),
  ];
}
