import type { Occasion, Words } from '../briefs/tell-brief.ts';
import { shorten } from '../text.ts';
import { loadThreads } from './threads.ts';

const DEEDS = {
  opened: 'commented on the draft',
  replied: 'replied to a comment',
  resolved: 'resolved a comment',
  reopened: 'reopened a comment',
};

/** Reads the comment afresh, so that nothing erased meanwhile is sent. */
export async function tellComment({ db, brief, record, actor }: Occasion): Promise<Words | null> {
  const latest = record.versions.at(-1);
  const threads = latest ? await loadThreads(db, record, latest.id) : [];
  const thread = threads.find(({ entries }) => entries.some(({ id }) => id === brief.aboutId));
  const entry = thread?.entries.find(({ id }) => id === brief.aboutId);
  if (!latest || !thread || !entry || entry.isErased) return null;
  const quote = thread.passage?.first?.quote.replaceAll('\n', ' ');
  return {
    text: `${actor} ${brief.topic === 'mentioned' ? 'mentioned you in a comment' : DEEDS[entry.kind]}.`,
    notes: [quote ? `On “${shorten(quote, 200)}”` : null, entry.text],
    view: latest.state === 'discarded' || latest.state === 'published' ? `versions/${latest.id}` : undefined,
    query: `thread=${thread.id}`,
  };
}
