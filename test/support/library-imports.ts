import { Document, HeadingLevel, InsertedTextRun, Packer, Paragraph } from 'docx';
import { advanceBatch } from '../../core/library-imports/advance-batch.ts';
import { readBatch } from '../../core/library-imports/read-batches.ts';
import { openBatch, receiveFile, startBatch } from '../../core/library-imports/receive-files.ts';
import { file } from './world.ts';

const WORDS = `staff must report keep ask check record return approve manager office receipt within before after every
written safe private own school day week notice reason copy form key visitor device claim`.split(/\s/);

/** A hundred words that share next to nothing with those of another subject. */
export function proseOn(subject) {
  let state = [...subject].reduce((sum, letter) => sum * 31 + letter.charCodeAt(0), 7) % 2147483647;
  const word = () => {
    state = (state * 48271) % 2147483647;
    return WORDS[state % WORDS.length];
  };
  return `On ${subject}, ${Array.from({ length: 98 }, word).join(' ')}.`;
}

export const markdownOn = (subject, text = proseOn(subject)) => `# ${subject}\n\n${text}\n`;

export function wordFile(title, text, { inserted } = {}) {
  const change = new InsertedTextRun({ text: inserted, id: 1, author: 'Cora Counsel', date: '2026-12-01T09:00:00Z' });
  const children = [
    new Paragraph({ text: title, heading: HeadingLevel.TITLE }),
    new Paragraph(text),
    ...(inserted ? [new Paragraph({ children: [change] })] : []),
  ];
  return Packer.toBuffer(new Document({ title, sections: [{ children }] }));
}

/** Uploads files, given by path, and starts the batch. */
export async function upload(context, files, defaults = {}) {
  const batchId = await openBatch(context, { name: 'Policies', ...defaults });
  for (const [path, content] of Object.entries(files)) await receiveFile(context, batchId, file(path, content));
  await startBatch(context, batchId);

  const read = () => readBatch(context, batchId);
  return {
    batchId,
    read,
    async work() {
      await advanceBatch(context, batchId);
      return read();
    },
    /** What an answer about that file starts from. */
    async at(path) {
      const { id, revision } = (await read()).items.find((item) => item.path === path);
      return { batchId, itemId: id, revision };
    },
  };
}

/** Each file's state and why, as "attention: same_text". */
export const standings = ({ items }) =>
  Object.fromEntries(
    items.map(({ path, state, concerns, matches }) => {
      const reasons = [...concerns.map(({ kind }) => kind), ...matches.map(({ likeness }) => likeness)];
      return [path, reasons.length > 0 ? `${state}: ${reasons.join(' ')}` : state];
    }),
  );
