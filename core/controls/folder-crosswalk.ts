import { splitFrontMatter } from '../documents/front-matter.ts';
import { decodeText } from '../files/decode-text.ts';
import type { Findings, InputFile } from '../files/faults.ts';
import { readDate } from '../files/read-values.ts';
import { fieldReader } from '../policies/field-reader.ts';
import { keyFrom } from '../policies/identify-policies.ts';
import { namesOf, type PolicyFile } from '../policies/policy-file.ts';
import { pairTranslations } from '../policies/read-translations.ts';
import { cleanLine } from '../text.ts';
import { readCatalogues } from './catalogues/read-catalogues.ts';
import { checkReferences } from './check-references.ts';
import { buildCrosswalk, type Crosswalk, type CrosswalkFilter, type MappedPolicy } from './crosswalk.ts';
import { withShipped } from './load-catalogues.ts';
import { readReferences } from './read-references.ts';

interface Folder {
  policies: PolicyFile[];
  /** A later one takes the place of an earlier one for the same framework. */
  catalogues: InputFile[];
  /** The date on which to judge what is in force. */
  today: string;
  encoding?: string;
}

/** The crosswalk of Markdown files, with no database. */
export async function folderCrosswalk(folder: Folder, filter: CrosswalkFilter, findings: Findings): Promise<Crosswalk> {
  const read = folder.catalogues.flatMap((file) => readCatalogues(file, findings, { encoding: folder.encoding }));
  const catalogues = withShipped([...new Map(read.map((each) => [each.key, each])).values()]);
  const policies: ReturnType<typeof readMappedPolicy>[] = [];
  for (const { file } of pairTranslations(folder.policies))
    await findings.attempt({ file: file.name, line: 1 }, () => policies.push(readMappedPolicy(file, folder, findings)));
  findings.stopIfFaulty();
  checkReferences(
    catalogues,
    policies.map(({ id, references }) => ({ file: id, controls: references })),
    findings,
  );
  return buildCrosswalk(catalogues, policies, filter);
}

/** Reads no more than it needs, so that a folder kept for another tool is not refused over its other fields. */
function readMappedPolicy(file: PolicyFile, { today, encoding }: Folder, findings: Findings) {
  const { fields, body } = splitFrontMatter(file.name, decodeText(file, findings, encoding));
  const read = fieldReader(file.name, fields, findings);
  const text = (...names: string[]) => read.text(names, (_, value) => value);
  const { stem } = namesOf(file);
  return {
    id: file.name,
    key: text('key', 'id', 'slug') ?? keyFrom(stem),
    organization: text('organization', 'organisation') ?? null,
    title: text('title', 'name') ?? (cleanLine(body.match(/^#+ (.*)/m)?.[1] ?? '') || stem),
    version: text('version') ?? null,
    status: statusOf(text('status') ?? 'active', (read.text(['effective_date'], readDate) ?? today) > today),
    references: readReferences(read, (line, message) => findings.warn({ file: file.name, line }, message)),
  };
}

/** A word that is not known to mean "in force", such as "in review", counts as a draft. */
function statusOf(word: string, isAhead: boolean): MappedPolicy['status'] {
  if (/^(retired|archived|superseded|obsolete|withdrawn)$/i.test(word)) return 'retired';
  if (!/^(active|published|approved|final|effective|in.force)$/i.test(word)) return 'draft';
  return isAhead ? 'scheduled' : 'in_force';
}
