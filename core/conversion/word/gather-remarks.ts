import { groupBy } from '../../collections.ts';
import { listOf, plural, quoted } from '../../text.ts';
import type { Remark } from '../extraction.ts';
import { type Block, cellBlocks, isParagraph, type Notice, numberedTextOf } from './blocks.ts';

type Placed = Notice & Pick<Remark, 'place'>;

/** How many changes or places one remark names, and how many remarks of one kind a file gets. */
const [MAX_CHANGES, MAX_PLACES, MAX_REMARKS] = [8, 5, 200];

/** Places each notice of the body, and groups repeats. `unplaced` are about the whole file. */
export function gatherRemarks(blocks: Block[], unplaced: Notice[]): Remark[] {
  const placed: Placed[] = [];
  let section: string | undefined;
  function visit(block: Block, table?: number): void {
    if (isParagraph(block) && block.heading) section = `under ${quoted(numberedTextOf(block))}`;
    const number = table ?? (isParagraph(block) ? undefined : block.number);
    const opening = !section && !number && block.notices.length > 0 && isParagraph(block) && numberedTextOf(block);
    const parts = [number && `table ${number}`, section, opening && `at ${quoted(opening)}`];
    const place = parts.filter(Boolean).join(', ') || 'before the first heading';
    for (const notice of block.notices) placed.push({ ...notice, place });
    if (!isParagraph(block)) for (const inner of cellBlocks(block)) visit(inner, number);
  }
  for (const block of blocks) visit(block);

  const groups = groupBy(
    [...placed, ...unplaced.map((notice) => ({ ...notice, place: null }))],
    ({ kind, place, message }) => (kind === 'tracked_change' ? `${kind} ${place}` : message),
  );
  const remarks = [...groups.values()].map(summarize);
  return [...groupBy(remarks, ({ kind }) => kind)].flatMap(([kind, all]) => {
    if (all.length <= MAX_REMARKS) return all;
    const message = `${plural(all.length - MAX_REMARKS, 'more remark')} of this kind: see the original.`;
    return [...all.slice(0, MAX_REMARKS), { kind, place: null, message }];
  });
}

const distinct = (texts: (string | null | undefined)[]) => [...new Set(texts)].filter((text): text is string => !!text);

const firstOf = (texts: string[], most: number) =>
  texts.length > most ? [...texts.slice(0, most), `${texts.length - most} more`] : texts;

function summarize(group: Placed[]): Remark {
  const { kind, place, message } = group[0] as Placed;
  if (kind !== 'tracked_change') {
    const places = firstOf(distinct(group.map((each) => each.place)), MAX_PLACES);
    return {
      kind,
      place: places.join('; ') || null,
      message: group.length > 1 ? `${group.length} times: ${message}` : message,
    };
  }
  const authors = listOf(firstOf(distinct(group.map(({ author }) => author)), MAX_PLACES));
  const changes = firstOf(
    distinct(group.map((each) => each.message.replace(' ""', ' a space or an object'))),
    MAX_CHANGES,
  );
  const subject = `${plural(group.length, 'tracked change')}${authors && ` by ${authors}`}`;
  return { kind, place, message: `${subject}, read as if accepted: ${changes.join('; ')}.` };
}
