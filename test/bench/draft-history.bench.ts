import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { comparePoints } from '../../core/draft-history/compare-points.ts';
import { listPoints } from '../../core/draft-history/list-points.ts';
import { workOutEdits } from '../../core/draft-history/record-edits.ts';
import { writingRoom } from '../support/draft-history.ts';

/** 50,000 words, or some 125 pages. */
const [PARAGRAPHS, WORDS_EACH] = [2000, 25];
const [KEYSTROKES, SAVES, LIMIT_MS] = [5000, 100, 3000];

const wordFor = (number) => [...String(number)].map((digit) => 'bacedifogu'[digit]).join('');
const paragraphs = Array.from({ length: PARAGRAPHS }, (_, at) =>
  Array.from({ length: WORDS_EACH }, (_, index) => wordFor(10_000 + at * WORDS_EACH + index)).join(' '),
);

/** In processor time, which other work on the machine hardly changes. */
async function timed(name, work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  console.log(`${name}: ${Math.round((user + system) / 1000)} ms`);
  expect((user + system) / 1000, name).toBeLessThan(LIMIT_MS);
  return result;
}

test(`attributing ${KEYSTROKES} keystrokes by two people in turn`, async () => {
  const doc = new Y.Doc();
  const texts = paragraphs.map((words) => new Y.XmlText(words));
  for (const text of texts) {
    const paragraph = new Y.XmlElement('paragraph');
    paragraph.insert(0, [text]);
    doc.getXmlFragment('original').push([paragraph]);
  }
  const before = Y.encodeStateAsUpdate(doc);
  const updates = [];
  doc.on('update', (update, personId) => updates.push({ personId, update }));
  for (let key = 0; key < KEYSTROKES; key++)
    doc.transact(() => texts[2 * Math.floor(key / 200) + (key % 2)].insert(0, 'a'), key % 2 ? 'bo' : 'ann');
  expect(await timed('Who typed what', () => workOutEdits(before, updates))).toHaveLength(2);
});

test(`listing and comparing ${SAVES} saves`, async () => {
  const { world, policy } = await writingRoom();
  const blocks = paragraphs.map((words, at) => (at % 10 === 0 ? `## ${words.slice(0, 20)}` : words));
  const authorIds = [await world.idOf('Ann'), await world.idOf('Cy')];
  const [[version], [text]] = [await world.rows('versions'), await world.rows('versionTexts')];
  const ids = Array.from({ length: SAVES + 1 }, (_, save) => `save-${save}`);
  // Written straight to the tables, since a real save also indexes the text for search.
  await world.operator.store.write(async (tx) => {
    for (const [save, id] of ids.entries()) {
      blocks[save * 10 + 1] += ' more';
      const own = { id, sequence: save + 2, state: 'replaced', authorId: authorIds[save % 2] };
      await tx.insert(tx.tables.versions).values({ ...version, ...own });
      await tx.insert(tx.tables.versionTexts).values({ ...text, versionId: id, markdown: blocks.join('\n\n') });
    }
  });
  const policyId = policy.id;
  const compare = (fromId) => comparePoints(world.operator, { policyId, fromId, toId: ids.at(-1) });
  await timed('A page of ten', () => listPoints(world.operator, { policyId, limit: 10 }));
  await timed('Comparing neighbours', () => compare(ids.at(-2)));
  const { texts } = await timed('Comparing the first with the last', () => compare(ids[0]));
  expect(texts[0].differences.map(({ authors }) => authors.length)).toEqual(Array(SAVES).fill(1));
});
