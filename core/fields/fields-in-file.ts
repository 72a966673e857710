import { isDeepStrictEqual } from 'node:util';
import type { CustomField } from '../../db/schema/document-types.ts';
import { loadViewer } from '../access/policy-access.ts';
import { groupBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import type { Finding, Findings } from '../files/faults.ts';
import { isBlank } from '../policies/field-reader.ts';
import { placeOf } from '../policies/identify-policies.ts';
import { startingVersionOf } from '../policies/load-content.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { hasSource } from '../policies/stored-content.ts';
import { tagsOtherThan, warningsOf } from '../policies/survey-text.ts';
import { sourceHashOf } from '../policies/version-content.ts';
import { quoted } from '../text.ts';
import { fieldNamed, SYSTEM_FIELDS } from './built-in-fields.ts';
import { takeValues } from './take-values.ts';

/** The custom values in a file's front matter, and the rest of it. */
export async function valuesInFile(context: Context, record: PolicyRecord, { extra }: Pick<PolicyEntry, 'extra'>) {
  const type = await loadDocumentType(context.store.read, record.policy.type);
  const names = new Map(
    Object.keys(extra).flatMap((name) => {
      const field = fieldNamed(type.fields, name);
      return field ? [[field.key, name] as const] : [];
    }),
  );
  const given = [...names].map(([key, name]) => [key, isBlank(extra[name]) ? null : extra[name]]);
  const { values, problems } = await takeValues(context, record, Object.fromEntries(given));
  const taken = [...names].flatMap(([key, name]) => (problems.has(key) ? [] : name));
  return {
    type,
    names,
    values,
    problems,
    rest: Object.fromEntries(Object.entries(extra).filter(([name]) => !taken.includes(name))),
  };
}

/** The file was read before its type was known, so its fields were taken for strays in the front matter and the text. */
function takeBackWarnings(entry: PolicyEntry, fields: CustomField[], names: string[], { warnings }: Findings): void {
  const mistaken = ({ file, message }: Finding) =>
    file === entry.file && names.some((name) => message.startsWith(`${quoted(name)} has no effect`));
  const tagsByFile = [...groupBy(entry.templateTags, ({ place }) => place.file).values()];
  const revised = warnings.flatMap((warning) => {
    const tags = tagsByFile.find((each) => isDeepStrictEqual(warningsOf(each), [warning]));
    if (tags) return warningsOf(tagsOtherThan(fields, tags));
    return mistaken(warning) ? [] : warning;
  });
  warnings.splice(0, Infinity, ...revised);
}

/** The entry with the values that its front matter gives. A value of which it says nothing stays as it is. */
export async function withFileValues<Entry extends PolicyEntry>(
  context: Context,
  record: PolicyRecord,
  entry: Entry,
  findings: Findings,
): Promise<Entry> {
  const { type, names, values, problems, rest } = await valuesInFile(context, record, entry);
  if (type.fields.length > 0) takeBackWarnings(entry, type.fields, [...names.values()], findings);
  for (const [key, { message }] of problems) findings.fault(placeOf(entry, names.get(key)), message);
  for (const name of Object.keys(rest)) {
    const system = fieldNamed(SYSTEM_FIELDS, name);
    if (system && !isBlank(rest[name]))
      findings.warn(
        placeOf(entry, name),
        `${system.label} is filled in by Ackord, so ${quoted(name)} does not set it.`,
      );
  }

  const contentAfter = (version: Version | undefined) => {
    const unsaid = Object.entries(version?.fields ?? {}).filter(([key]) => !names.has(key));
    return { ...entry.content, fields: { ...Object.fromEntries(unsaid), ...values } };
  };
  const { lastPublished, working } = record;
  // A file that is still the published text must not pick up a draft's values, and so take that draft's place.
  const isPublished =
    lastPublished &&
    working &&
    (await hasSource(
      context.store.read,
      lastPublished,
      sourceHashOf({ ...contentAfter(lastPublished), category: lastPublished.category }),
    ));
  return { ...entry, extra: rest, content: contentAfter(isPublished ? lastPublished : startingVersionOf(record)) };
}

/** A file's version is a record of numbering done elsewhere, which only an administrator may bring in. */
export async function withPermittedLabel<Entry extends PolicyEntry>(
  context: Context,
  { policy, working, lastPublished }: PolicyRecord,
  entry: Entry,
  findings: Findings,
): Promise<Entry> {
  const label = working?.givenLabel ?? null;
  if (entry.label === null || entry.label === label || (await loadViewer(context)).may('manage', policy)) return entry;
  if (entry.label !== lastPublished?.label) {
    const message = `Ackord numbers the versions, so ${quoted(entry.label)} is ignored. It is kept only in an administrator’s import.`;
    findings.warn(placeOf(entry, 'version'), message);
  }
  return { ...entry, label };
}
