import { createHash } from 'node:crypto';
import type { Concern, Fingerprint, ItemReport } from '../../db/schema/library-imports.ts';
import type { Remark } from '../../db/schema/origins.ts';
import type { Reader } from '../../db/store.ts';
import { indexBy, isPresent } from '../collections.ts';
import { convertFile, describeRemark } from '../conversion/convert-file.ts';
import { MARKDOWN_NAME } from '../conversion/formats.ts';
import { policyFilesAmong } from '../conversion/library-files.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { flatten, textOfLine } from '../documents/flatten.ts';
import { type Finding, Findings, WHOLE_FILE } from '../files/faults.ts';
import { lastNameOf } from '../links/link-targets.ts';
import { readEntries } from '../policies/import-policies.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import type { CarriedFile } from '../policies/version-content.ts';
import { plural, quoted } from '../text.ts';
import type { Item } from './batch.ts';
import { FEWEST_WORDS, printOf, wordsIn } from './fingerprint.ts';
import { asListed, loadUploads } from './uploads.ts';

const MOST_LISTED = 200;
/** In a preview. Beyond it, a picture's description stands in. */
const MOST_PICTURE_BYTES = 10 * 1024 * 1024;

/** The batch's files, loaded once for all the items of a run. */
export async function loadFiles(db: Reader, batchId: string) {
  const uploads = await loadUploads(db, batchId);
  return {
    documents: indexBy(policyFilesAmong(uploads.map(asListed)), ({ name }) => name),
    refusals: new Map(uploads.map(({ path, refusal }) => [path, refusal])),
  };
}

export type BatchFiles = Awaited<ReturnType<typeof loadFiles>>;

export interface Examined {
  concerns: Concern[];
  /** Its warnings go on growing while the entry is imported. */
  findings: Findings;
  /** Absent if the file cannot be imported as it is. */
  read?: { entry: PolicyEntry; fingerprint: Fingerprint; preview: string };
}

const DOUBTS = {
  tracked_change: 'It has tracked changes, so it may not be the agreed text.',
  comment: 'It has comments, so it may not be final. They are not carried over.',
};

const MARKED =
  'It is marked confidential, so a new policy made from it will be too. You can change that under its Details.';

/** Converts and reads one policy with its translations, and says what is doubtful about it. Nothing is stored. */
export async function examineItem(item: Item, { documents, refusals }: BatchFiles): Promise<Examined> {
  const findings = new Findings();
  const files: PolicyFile[] = [];
  for (const path of [item.path, ...item.translations]) {
    const place = { file: path, line: WHOLE_FILE };
    const [file, refusal] = [documents.get(path), refusals.get(path)];
    if (refusal || !file) findings.fault(place, refusal ?? 'The file is no longer here. Upload it again.');
    else
      files.push(...[await findings.attempt(place, () => convertFile({ ...file, isNamed: true }))].filter(isPresent));
  }
  if (findings.faults.length > 0) return { findings, concerns: concernsOver(item, findings.faults, 'unreadable') };
  const [entry] = await readEntries(files, findings);
  if (!entry || findings.faults.length > 0) return { findings, concerns: concernsOver(item, findings.faults) };

  const { source, content, document } = entry;
  // A PDF's text opens with a notice of Ackord's own.
  const written = document.slice(source.converted?.format === 'pdf' ? 1 : 0);
  const lines = flatten(written).map(textOfLine);
  // As the library's own texts are kept for searching, since they are what it is compared with.
  const words = wordsIn([content.description ?? '', ...lines, ...content.clauses].join('\n'));
  const fileHash = createHash('sha256')
    .update(source.converted?.original ?? source.bytes)
    .digest('hex');
  const remarks = files.flatMap(({ converted }) => converted?.remarks ?? []);
  const preview = JSON.stringify(withPictures(document, content.files));
  const concerns = doubtsOver(remarks, words.length);
  if (source.converted && entry.settings.classification === 'confidential')
    concerns.push({ kind: 'confidential', message: MARKED });
  return {
    findings,
    concerns,
    read: { entry, fingerprint: { fileHash, ...printOf(words) }, preview },
  };
}

function doubtsOver(remarks: Remark[], words: number): Concern[] {
  const concerns: Concern[] = (['tracked_change', 'comment'] as const)
    .filter((kind) => remarks.some((remark) => remark.kind === kind))
    .map((kind) => ({ kind, message: DOUBTS[kind] }));
  const scan = remarks.find(({ kind }) => kind === 'no_text');
  if (scan) concerns.push({ kind: 'no_text', message: describeRemark(scan) });
  else if (words < FEWEST_WORDS)
    concerns.push({ kind: 'nearly_empty', message: `It has only ${plural(words, 'word')} below its title.` });
  return concerns;
}

/** A line is worth naming only in a file that the uploader can open and count lines in. */
function placeOf(item: Item, { file, line }: Finding): string | null {
  const parts = [
    file !== item.path && file.slice(file.lastIndexOf('/') + 1),
    line !== WHOLE_FILE && MARKDOWN_NAME.test(file) && `line ${line}`,
  ];
  return parts.filter(Boolean).join(', ') || null;
}

export const concernsOver = (item: Item, faults: Finding[], kind: Concern['kind'] = 'fault'): Concern[] =>
  faults.slice(0, MOST_LISTED).map((fault) => {
    const place = placeOf(item, fault);
    return { kind, message: place ? `${fault.message} (${place})` : fault.message };
  });

/** What the conversion remarked, and what reading and importing the result warned of. */
export function remarksOn(item: Item, { read, findings }: Examined): ItemReport['remarks'] {
  const own = read?.entry.source.converted?.remarks ?? [];
  const told = new Set(own.map(describeRemark));
  const targetOf = ({ message, line }: Finding) => {
    const link = read?.entry.links.find(({ href, place }) => place.line === line && message.includes(quoted(href)));
    return link && lastNameOf(link.name);
  };
  const all = [
    ...own.map(({ place, message }) => ({ place, message })),
    ...findings.warnings
      .filter(({ message }) => !told.has(message))
      .map((warning) => ({ place: placeOf(item, warning), message: warning.message, unless: targetOf(warning) })),
  ];
  if (all.length <= MOST_LISTED) return all;
  return [
    ...all.slice(0, MOST_LISTED),
    { place: null, message: `And ${plural(all.length - MOST_LISTED, 'more', 'more')}.` },
  ];
}

/** The pictures belong to no policy yet, so there is no address to fetch them from. */
function withPictures(nodes: DocumentNode[], files: CarriedFile[]): DocumentNode[] {
  let room = MOST_PICTURE_BYTES;
  const embedded = (node: DocumentNode): DocumentNode => {
    if (typeof node === 'string') return node;
    const { file: hash, ...others } = node.attributes ?? {};
    const picture = files.find((file) => file.hash === hash);
    if (!picture?.bytes || picture.size > room) return { ...node, children: node.children.map(embedded) };
    room -= picture.size;
    const src = `data:${picture.mediaType};base64,${Buffer.from(picture.bytes).toString('base64')}`;
    return { ...node, attributes: { ...others, src } };
  };
  return nodes.map(embedded);
}
