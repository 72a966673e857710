// The slow work on a live draft, from bytes to bytes, so that it can run in another process.

import { yXmlFragmentToProseMirrorRootNode } from '@tiptap/y-tiptap';
import type { Root } from 'hast';
import * as Y from 'yjs';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import type { AuthoredUpdate, Edits } from '../draft-history/record-edits.ts';
import { replayUpdates } from '../draft-history/replay-updates.ts';
import { readMarkdown } from '../policies/draft-form.ts';
import { openMarkdown } from '../rich-text/open-markdown.ts';
import { documentSchema } from '../rich-text/schema.ts';
import { applyAll } from './check-update.ts';
import { canonical, fragmentOf, readForm, type SharedForm, writeForm } from './shared-form.ts';
import { type IsInUse, writeText } from './shared-text.ts';

export interface DocumentJob {
  /**
   * `follow` makes the state read as `version`, and leaves the updates to apply on top. `revert` undoes them too.
   * `read` applies them, and gives the form that results.
   */
  task: 'follow' | 'revert' | 'read';
  state?: Uint8Array;
  updates: AuthoredUpdate[];
  version: SharedForm;
}

export interface DocumentResult {
  state: Uint8Array;
  /** Absent if the document reads as the version does. */
  changed?: {
    form: SharedForm;
    edits: Edits[];
    /** Its texts as they will be stored, parsed here so that saving them need not hold the ledger lock for that. */
    trees: Map<string, Root>;
  };
}

export async function doDocumentJob({ task, state, updates, version }: DocumentJob): Promise<DocumentResult> {
  const saved = state ? [state] : [];
  const pending = updates.map(({ update }) => update);
  const doc = applyAll(task === 'follow' ? saved : [...saved, ...pending]);
  if (task !== 'read') {
    const isInUse = task === 'follow' && pending.length > 0 ? findUse(applyAll(saved), pending) : undefined;
    writeForm(doc, version);
    writeText(fragmentOf(doc), openMarkdown(version.original.markdown).doc, isInUse);
    for (const { language, markdown } of version.translations)
      writeText(fragmentOf(doc, language), openMarkdown(markdown).doc, isInUse);
    return { state: Y.encodeStateAsUpdate(doc) };
  }

  // First, since reading a fragment may tidy it.
  const merged = Y.encodeStateAsUpdate(doc);
  const form = readForm(doc, (translation) => {
    const before = translation
      ? version.translations.find(({ language }) => language === translation)
      : version.original;
    const text = yXmlFragmentToProseMirrorRootNode(fragmentOf(doc, translation), documentSchema);
    return text.childCount > 0 ? openMarkdown(before?.markdown ?? '').write(text) : '';
  });
  form.translations.sort((a, b) => (a.language < b.language ? -1 : 1));
  if (canonical(form) === canonical(version)) return { state: merged };
  const edits = state && pending.length > 0 ? replayUpdates(state, updates) : [];
  const texts = [form.original, ...form.translations].map(({ markdown }) => readMarkdown(markdown));
  return { state: merged, changed: { form, edits, trees: new Map(texts.map((text) => [text, parseMarkdown(text)])) } };
}

/** Finds the nodes into which the updates put anything. */
function findUse(doc: Y.Doc, updates: Uint8Array[]): IsInUse {
  const nameOf = (item: Y.Item | null) => `${item?.id.client} ${item?.id.clock}`;
  const used = new Set<string>();
  const before = Y.decodeStateVector(Y.encodeStateVector(doc));
  applyAll(updates, doc);
  for (const [client, structs] of doc.store.clients)
    for (const struct of structs) {
      if (!(struct instanceof Y.Item) || struct.deleted || struct.lastId.clock < (before.get(client) ?? 0)) continue;
      for (let at = struct.parent; at instanceof Y.AbstractType && at._item; at = at._item.parent)
        used.add(nameOf(at._item));
    }
  return (node) => used.has(nameOf(node._item));
}
