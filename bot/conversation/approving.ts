import { requirePerson } from '../../core/access/permissions.ts';
import { standingOfAsk } from '../../core/approvals/ask-standing.ts';
import { decideVersion, MAX_APPROVAL_NOTE } from '../../core/approvals/decide-version.ts';
import { listAwaiting } from '../../core/approvals/list-awaiting.ts';
import type { Briefing } from '../../core/briefs/compose-briefing.ts';
import { describeRequest } from '../../core/briefs/wording.ts';
import { findChatBriefing } from '../../core/chat/briefings.ts';
import type { Context, Installation } from '../../core/context.ts';
import { AckordError } from '../../core/errors.ts';
import { newId } from '../../core/ids.ts';
import { compareVersions, readVersion } from '../../core/policies/read-version.ts';
import type { Ask, BriefingContent } from '../../core/vocabulary.ts';
import type { ActionOf } from './actions.ts';
import { type Answer, bold, buttons, divider, type Entries, note, paragraph, type Reply, say } from './reply.ts';
import { type Asked, briefingView, decisionButtons, MOST_ASKS } from './views/briefing.ts';
import type { Voice } from './views/common.ts';
import { changePages, textPages } from './views/draft.ts';

const askOf = ({ policyId, versionId, step }: Ask): Ask => ({ policyId, versionId, step });
const askedIn = (action: Asked): Asked => ({ ...askOf(action), briefingId: action.briefingId });
const back = (action: Asked) => ({ label: 'Back', action: { type: 'show_briefing', ...askedIn(action) } }) as const;

export const contentOf = ({ requests, news }: Pick<Briefing, 'requests' | 'news'>): BriefingContent => ({
  asks: requests.slice(0, MOST_ASKS).map(askOf),
  hasMoreAsks: requests.length > MOST_ASKS,
  news,
});

/** One person's message, with each request as it stands now. */
export async function drawBriefing(
  voice: Installation & Voice,
  personId: string,
  id: string,
  content: BriefingContent,
): Promise<Reply> {
  const standings = [];
  for (const ask of content.asks)
    standings.push(await standingOfAsk(voice.store.read, personId, ask, voice.clock.now()));
  return briefingView(voice, id, content, standings);
}

export async function showApprovals(context: Context, after = ''): Promise<Reply> {
  const { personId } = requirePerson(context);
  const all = await listAwaiting(context.store.read, personId, context.clock.now());
  const requests = all.filter(({ versionId }) => versionId > after);
  if (requests.length === 0) return say(`Nothing ${all.length > 0 ? 'more ' : ''}is waiting for your approval.`);
  return drawBriefing(context, personId, newId(), contentOf({ requests, news: [] }));
}

/** The message that the button was in. One that is not on record, as Slack's private answers are not, shrinks to its request. */
export async function showBriefing(context: Context, asked: Asked, lead?: string): Promise<Answer> {
  const { personId } = requirePerson(context);
  const known = await findChatBriefing(context.store.read, asked.briefingId);
  const { id, content } =
    known?.personId === personId
      ? known
      : { id: newId(), content: { asks: [askOf(asked)], hasMoreAsks: false, news: [] } };
  const reply = await drawBriefing(context, personId, id, content);
  if (!lead) return { place: 'here', reply };
  return { place: 'here', reply: { ...reply, summary: lead, blocks: [paragraph(lead), divider, ...reply.blocks] } };
}

async function openRequest(context: Context, ask: Ask) {
  const { personId } = requirePerson(context);
  return (await standingOfAsk(context.store.read, personId, ask, context.clock.now())).request;
}

export async function decide(context: Context, action: ActionOf<'decide'>, entries: Entries): Promise<Answer> {
  const { verdict } = action;
  let warnings: string[];
  try {
    warnings = await decideVersion(context, { ...askOf(action), verdict, note: entries.note?.[0] });
  } catch (error) {
    if (!(error instanceof AckordError)) throw error;
    if (error.facts.field === 'note' && verdict !== 'approved')
      return noteForm(context, { ...action, verdict }, { entries, error: error.message });
    return showBriefing(context, action, 'Nothing new was recorded. This is where it stands.');
  }
  return showBriefing(context, action, warnings.join(' ') || undefined);
}

const NOTE_FORMS = {
  changes_requested: {
    label: 'Request changes',
    question: 'What should change?',
    effect: 'It cannot go on until its author has answered.',
  },
  rejected: {
    label: 'Reject',
    question: 'Why do you reject it?',
    effect: 'This version ends here, and stays in the history.',
  },
};

export async function noteForm(
  context: Context,
  action: Omit<ActionOf<'open_note'>, 'type'>,
  { entries, error }: { entries?: Entries; error?: string } = {},
): Promise<Answer> {
  const request = await openRequest(context, action);
  if (!request) return showBriefing(context, action);
  const { verdict } = action;
  const { label, question, effect } = NOTE_FORMS[verdict];
  return {
    place: 'sheet',
    reply: {
      summary: `${label}: ${request.title}`,
      blocks: [
        paragraph(bold(request.title)),
        note(effect),
        { kind: 'input', name: 'note', label: question, longText: MAX_APPROVAL_NOTE, error },
        ...buttons(back(action)),
      ],
      form: { label, action: { type: 'decide', ...askedIn(action), verdict }, entries },
    },
  };
}

/** One page of the text or of the changes. The decision can be made on any. */
export async function readDraftPage(context: Context, action: ActionOf<'read_draft'>): Promise<Answer> {
  const request = await openRequest(context, action);
  if (!request) return showBriefing(context, action);
  const { title, baseId: earlierId } = request;
  const isChanges = action.part === 'changes' && earlierId !== null;
  const pages = isChanges
    ? changePages(request, await compareVersions(context, { ...askOf(action), earlierId }))
    : textPages(await readVersion(context, askOf(action)));
  const page = Math.min(action.page, pages.length - 1);
  const turnTo = (label: string, to: number, part = action.part) => ({ label, action: { ...action, part, page: to } });

  return {
    place: 'sheet',
    reply: {
      summary: title,
      blocks: [
        paragraph(bold(title)),
        note(`${describeRequest(request)} · Page ${page + 1} of ${pages.length}`),
        ...(pages[page] ?? []),
        divider,
        ...buttons(
          page > 0 && turnTo('Previous page', page - 1),
          page + 1 < pages.length && turnTo('Next page', page + 1),
          isChanges
            ? turnTo('Read the text', 0, 'text')
            : earlierId !== null && turnTo('See the changes', 0, 'changes'),
          back(action),
        ),
        ...decisionButtons(askedIn(action)),
      ],
    },
  };
}
