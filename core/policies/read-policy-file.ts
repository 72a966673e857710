import { toString as plainText } from 'hast-util-to-string';
import { AUDIENCES, type Audience } from '../../db/schema/people.ts';
import { POLICY_KINDS, type QuizKey, type Targeting } from '../../db/schema/policies.ts';
import { readReferences } from '../controls/read-references.ts';
import { buildDocument, isHeading } from '../documents/build-document.ts';
import { splitFrontMatter } from '../documents/front-matter.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { invalid } from '../errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { type Findings, unreadable } from '../files/faults.ts';
import { nameKey } from '../files/read-table.ts';
import {
  readChoice,
  readDate,
  readLanguage,
  readLimitedText,
  readWholeNumber,
  readYesNo,
} from '../files/read-values.ts';
import { readCadence } from '../reviews/read-cadence.ts';
import { readAudience } from '../rosters/hr-values.ts';
import { cleanLine, quoted, shorten } from '../text.ts';
import { carryFile } from './carry-file.ts';
import { factsIn } from './facts-in-text.ts';
import { FIELD_NAMES } from './field-names.ts';
import { asList, fieldReader } from './field-reader.ts';
import { readerOfFiles } from './file-locations.ts';
import { MAX_POLICY_BYTES, namesOf, type PolicyFile } from './policy-file.ts';
import { DEFAULT_SETTINGS, MAX_DUE_DAYS } from './policy-settings.ts';
import { readFiling } from './read-filing.ts';
import { readQuiz } from './read-quiz.ts';
import { readOwner, readReviewDate, readStatus } from './read-stewardship.ts';
import { readReminders, readRenewal } from './read-timing.ts';
import { surveyText } from './survey-text.ts';
import type { CarriedFile, Translation, VersionContent } from './version-content.ts';

export const MAX_TITLE = 200;
const MAX_CLAUSES = 20;
const SECTION_NAME =
  /^[\d. ]*(introduction|purpose|scope|purpose and scope|overview|summary|background|policy statement|(table of )?contents):?$/i;

const upTo = (limit: number) => (field: string, text: string) => readLimitedText(field, text, limit);

export type PolicyEntry = ReturnType<typeof readPolicyFile>;

/** A Markdown file as a policy. What the front matter leaves out is undefined. A translation is given its original's files. */
export function readPolicyFile(file: PolicyFile, findings: Findings, encoding?: string, shared: CarriedFile[] = []) {
  if (file.bytes.length > MAX_POLICY_BYTES)
    throw unreadable(file.name, 1, 'The file is over 2 MB. Split it into several policies.');
  const text = decodeText(file, findings, file.converted ? undefined : encoding);
  if (text.trim() === '') throw unreadable(file.name, 1, 'The file is empty. Write the policy, or remove the file.');
  const { fields, body, bodyOffset } = splitFrontMatter(file.name, text);
  const read = fieldReader(file.name, fields, findings);

  const readBeside = readerOfFiles(read, file);
  const attachments = read.value(['files', 'attachments'], (field, given) =>
    asList(field, given).map((path) => carryFile(path, 'attachment', readBeside)),
  );
  const tree = parseMarkdown(body);
  const placeOf = (line: number) => ({ file: file.name, line: bodyOffset + line });
  const linkable = attachments?.length ? attachments : shared;
  const { images, links, tags } = surveyText(tree, { readBeside, attachments: linkable, placeOf }, findings);

  const { stem, folder } = namesOf(file);
  const heading = tree.children.find(isHeading);
  const statedTitle = read.text(FIELD_NAMES.title, upTo(MAX_TITLE));
  const title = statedTitle ?? shorten(cleanLine(heading ? plainText(heading) : '') || stem, MAX_TITLE);
  if (heading && !statedTitle && SECTION_NAME.test(title))
    findings.warn(
      { file: file.name, line: 1 },
      `The first heading, ${quoted(title)}, becomes the title. For another, put a heading above it, or add title to the front matter.`,
    );
  const [fact] = fields.length === 0 && !file.converted ? factsIn(body) : [];
  if (fact)
    findings.warn(
      placeOf(fact.line),
      `${quoted(fact.name)} is only text here. To record a version or review dates, add version, last_reviewed and next_review as front matter.`,
    );
  const files = [...images, ...(attachments ?? [])];
  const document = buildDocument(tree, title, files);
  if (document.length === 0) findings.warn({ file: file.name, line: 1 }, 'The policy has no text below its title.');

  const quiz = read.value(['quiz'], readQuiz) ?? [];
  const warnAt = (field: string, message: string) =>
    findings.warn({ file: file.name, line: read.lines[field] ?? 1 }, message);
  const reviewDate = (names: string[]) =>
    read.text(names, (field, given) => readReviewDate(field, given, (message) => warnAt(names[0] ?? field, message)));
  const { parent, ...filing } = readFiling(read, warnAt);
  const entry = {
    // Graded once it is known that this is no translation, which has no answers of its own.
    grading: { quiz, passMark: read.text(['pass_mark'], upTo(10)) },
    file: file.name,
    source: file,
    // A site's slug may be a whole path.
    key: read.text(
      FIELD_NAMES.key,
      (field, given) =>
        upTo(100)(field, nameKey(field) === 'slug' ? (given.split('/').findLast(Boolean) ?? '') : given) || undefined,
    ),
    stem,
    folder,
    links,
    /** What looks like a placeholder, and is no built-in field. */
    templateTags: tags,
    linkedAs: read.value(FIELD_NAMES.linkedAs, (field, given) =>
      asList(field, given).map((path) => upTo(300)(field, path)),
    ),
    /** The addresses that it had on a site. */
    otherNames: fields
      .filter(({ name }) => /^(slug|aliases|permalink)$/i.test(name))
      .flatMap(({ value }) => [value].flat().filter((each) => typeof each === 'string')),
    organization: read.text(['organization', 'organisation'], upTo(200)),
    school: read.text(['school'], upTo(200)),
    audiences: read.value(['applies_to', 'audience', 'audiences'], readAudiences),
    category: read.text(['category'], upTo(200)),
    status: read.text(['status'], readStatus),
    label: read.text(FIELD_NAMES.version, upTo(40)) ?? null,
    changeSummary: read.text(['change_summary'], upTo(2000)) ?? null,
    effectiveDate: read.text(FIELD_NAMES.effectiveDate, readDate) ?? null,
    parent,
    controls: readReferences(read, (line, message) => findings.warn({ file: file.name, line }, message)),
    document,
    settings: {
      ...filing,
      type: read.text(['type'], upTo(40))?.toLowerCase() ?? DEFAULT_SETTINGS.type,
      owner: read.value(FIELD_NAMES.owner, (field, given) => upTo(200)(field, readOwner(field, given))),
      targeting: read.value(['targeting'], readTargeting) ?? null,
      isRequired: read.text(['required'], readYesNo) ?? DEFAULT_SETTINGS.isRequired,
      lastReviewed: reviewDate(FIELD_NAMES.lastReviewed),
      nextReview: reviewDate(FIELD_NAMES.nextReview),
      reviewEvery: read.text(FIELD_NAMES.reviewEvery, readCadence),
      firstApproved: read.text(['first_approved'], readDate),
      renewal: read.text(['renew', 'renewal'], readRenewal) ?? null,
      reminders: read.value(['reminders'], readReminders),
      binding: read.text(['binding'], readYesNo) ?? DEFAULT_SETTINGS.binding,
      guardianMode:
        read.text(['guardian_mode'], (field, given) => readChoice(field, given, ['family', 'child'])) ??
        DEFAULT_SETTINGS.guardianMode,
      guardianSigners:
        read.text(['guardian_signers'], (field, given) => readChoice(field, given, ['any', 'all'])) ??
        DEFAULT_SETTINGS.guardianSigners,
      guardianMaySign: read.text(['guardian_may_sign'], readYesNo) ?? DEFAULT_SETTINGS.guardianMaySign,
      dueDays:
        read.text(['due_days'], (field, given) => readWholeNumber(field, given, 0, MAX_DUE_DAYS)) ??
        DEFAULT_SETTINGS.dueDays,
    },
    content: {
      title,
      description: read.text(['description'], upTo(1000)) ?? null,
      kind:
        read.text(['kind'], (field, given) =>
          readChoice(field, given, POLICY_KINDS, { acknowledgment: 'acknowledgement' }),
        ) ?? 'acknowledgement',
      language: read.text(['language'], readLanguage) ?? 'en',
      // Blank lines at either end are no change to the text.
      markdown: body.replace(/^\s*\n/, '').trimEnd(),
      clauses: read.value(['clauses'], readClauses) ?? [],
      requiresTypedName: read.text(['typed_name'], readYesNo) ?? false,
      quiz: quiz.map(({ text, options }) => ({ text, options })),
      quizKey: null as QuizKey | null,
      files,
      translations: [] as Translation[],
      // Which of the front matter these are is known only with the policy's type.
      ...({} as Pick<VersionContent, 'fields'>),
    },
  };

  // Its fields have probably lost their indent, and the policy would go to everyone.
  const bare = fields.find(({ name, value }) => nameKey(name) === 'targeting' && value === '');
  if (bare)
    findings.fault(
      { file: file.name, line: bare.line },
      'targeting is empty. Indent its fields below it, or remove it.',
    );

  const [, original, suffix] = stem.match(/^(.+)[-_ ]([a-z]{2})$/i) ?? [];
  if (suffix && suffix !== 'en' && suffix.toLowerCase() === entry.content.language) {
    findings.warn(
      { file: file.name, line: 1 },
      `This becomes a policy of its own. If it is a translation, name it ${quoted(`${original}.${suffix}.md`)}.`,
    );
  }

  const unknown = read.unread();
  for (const { name, line } of unknown) {
    const advice = adviceOn(nameKey(name));
    if (advice) findings.warn({ file: file.name, line }, `${quoted(name)} has no effect. ${advice}`);
  }
  const lines = { ...Object.fromEntries(unknown.map(({ name, line }) => [name, line])), ...read.lines };
  return { ...entry, lines, extra: Object.fromEntries(unknown.map(({ name, value }) => [name, value])) };
}

export function readAudiences(field: string, value: unknown): Audience[] {
  const given = asList(field, value, /[,|;]/).map((item) => readAudience(field, item));
  return AUDIENCES.filter((audience) => given.includes(audience));
}

export function readClauses(field: string, value: unknown): string[] {
  const clauses = asList(field, value).map((clause) => readLimitedText(field, clause, 500));
  if (clauses.length > MAX_CLAUSES)
    throw invalid('too_many_clauses', `A policy can have at most ${MAX_CLAUSES} clauses to tick.`);
  return clauses;
}

export const TARGETING_FIELDS = {
  job_title: 'jobTitles',
  department: 'departments',
  location: 'locations',
  employment_type: 'employmentTypes',
  group: 'groups',
} as const;

function readTargeting(field: string, value: unknown): Targeting | null {
  const names = Object.keys(TARGETING_FIELDS) as (keyof typeof TARGETING_FIELDS)[];
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalid('invalid_targeting', `Under ${field}, indent one or more of: ${names.join(', ')}.`);
  }
  const targeting: Targeting = {};
  for (const [name, given] of Object.entries(value)) {
    const wanted = asList(name, given ?? '');
    if (wanted.length === 0)
      throw invalid('invalid_targeting', `${name} under ${field} is empty. List its values, or remove it.`);
    targeting[TARGETING_FIELDS[readChoice(`A field under ${field}`, name, names)]] = wanted;
  }
  return Object.keys(targeting).length > 0 ? targeting : null;
}

/** A slip in one of these would quietly send a policy to the wrong people, or at the wrong time. */
const SCOPE_FIELDS = [
  'organization',
  'school',
  'applies_to',
  'targeting',
  'binding',
  'guardian_mode',
  'guardian_signers',
  'guardian_may_sign',
  'effective_date',
  'due_days',
  'reminders',
  'status',
  'classification',
  'clauses',
  'typed_name',
  'pass_mark',
  'quiz',
];

function adviceOn(unknown: string): string | undefined {
  if (Object.keys(TARGETING_FIELDS).some((field) => nameKey(field) === unknown.replace(/s$/, ''))) {
    return 'To limit who the policy applies to, indent it under targeting.';
  }
  const meant = SCOPE_FIELDS.find(
    (known) =>
      isSlipFor(unknown, nameKey(known)) ||
      (known.includes('_') && (unknown.startsWith(known.replace(/_.*/, '')) || unknown.endsWith(nameKey(known)))),
  );
  return meant && `Did you mean ${meant}?`;
}

/** Whether the two differ only in one short stretch of letters. */
function isSlipFor(typed: string, known: string): boolean {
  let start = 0;
  while (start < typed.length && typed[start] === known[start]) start++;
  let end = 0;
  while (end < Math.min(typed.length, known.length) - start && typed.at(-1 - end) === known.at(-1 - end)) end++;
  return typed !== known && Math.max(typed.length, known.length) - start - end <= (known.length > 7 ? 3 : 2);
}
