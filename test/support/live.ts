import { yXmlFragmentToProseMirrorRootNode } from '@tiptap/y-tiptap';
import { onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { addUpdate } from '../../core/live-drafts/add-update.ts';
import { fragmentOf, readForm, writeForm } from '../../core/live-drafts/shared-form.ts';
import { watchDraft } from '../../core/live-drafts/watch-draft.ts';
import { openMarkdown } from '../../core/rich-text/open-markdown.ts';
import { documentSchema } from '../../core/rich-text/schema.ts';

export const markdownIn = (doc, translation?) =>
  openMarkdown('').write(yXmlFragmentToProseMirrorRootNode(fragmentOf(doc, translation), documentSchema));

/** Types `words` after the first place where the text says `after`. */
export function typeIn(doc, after, words, translation?) {
  const texts = fragmentOf(doc, translation).createTreeWalker((node) => node instanceof Y.XmlText);
  const plain = (text) => text.toDelta().reduce((all, { insert }) => all + insert, '');
  const text = [...texts].find((each) => plain(each).includes(after));
  text.insert(plain(text).indexOf(after) + after.length, words);
}

/** An editor's window, without the browser. It hears the stream until `close`, and sends its edits when told to. */
export async function openWindow(context, policyId, identify = async () => context.actor) {
  const doc = new Y.Doc();
  const gone = new AbortController();
  const events = await watchDraft(context, {
    policyId,
    window: doc.clientID,
    seconds: 60,
    signal: gone.signal,
    identify,
  });
  const heard = [];
  const last = (type) => heard.findLast((event) => event.type === type);
  const unsent = [];
  doc.on('update', (update, origin) => origin === 'server' || unsent.push(update));

  let onJoined;
  const joined = new Promise((resolve) => {
    onJoined = resolve;
  });
  const ended = (async () => {
    for await (const event of events) {
      for (const update of event.updates ?? []) Y.applyUpdate(doc, Buffer.from(update, 'base64'), 'server');
      heard.push(event);
      if (event.type === 'standing') onJoined();
    }
  })();
  const close = () => {
    gone.abort();
    return ended;
  };
  onTestFinished(close);
  await Promise.race([joined, ended]);

  const post = (update) => addUpdate(context, { policyId, draftId: last('opened').draftId, update });
  async function send() {
    const answer = await post(Y.mergeUpdates(unsent));
    unsent.length = 0;
    return answer;
  }
  return {
    doc,
    context,
    heard,
    last,
    ended,
    close,
    post,
    send,
    text: (translation?) => markdownIn(doc, translation),
    form: () => readForm(doc),
    type(after, words, translation?) {
      typeIn(doc, after, words, translation);
      return send();
    },
    change(make) {
      const form = readForm(doc);
      writeForm(doc, { ...form, ...make(form) });
      return send();
    },
  };
}
