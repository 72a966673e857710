import * as Y from 'yjs';
import { z } from 'zod';
import { conflict, invalid } from '../errors.ts';
import { documentSchema } from '../rich-text/schema.ts';
import { CHANGE_SIZES, POLICY_KINDS } from '../vocabulary.ts';
import { FORM, FRAGMENT_NAME } from './shared-form.ts';

const DEEPEST = 120;
const WIDEST_SPAN = 1000;

const list = <Item extends z.ZodType>(item: Item) => z.array(item).max(500);
// PostgreSQL cannot be asked about a text with NUL in it.
const choice = z.string().refine((text) => !text.includes('\0'));

const textShape = z.looseObject({
  language: choice.min(1).max(20),
  title: z.string(),
  description: z.string(),
  changeSummary: z.string(),
  clauses: list(z.string()),
  quiz: list(z.strictObject({ text: z.string(), options: z.array(z.string()) })),
  files: list(z.strictObject({ name: z.string(), use: z.enum(['image', 'attachment']), hash: choice })),
});

/** Types alone. What is still being typed need not be valid, and a checkpoint says what is wrong with it. */
const formShape = z.looseObject({
  category: choice,
  kind: z.enum(POLICY_KINDS),
  original: textShape,
  translations: list(textShape.extend({ isConfirmed: z.boolean() })),
  requiresTypedName: z.boolean(),
  quizAnswers: list(z.number().int().min(0).nullable()),
  passMark: z.number().int().nullable(),
  size: z.enum(CHANGE_SIZES).nullable(),
  reason: z.string(),
  ticketUrl: z.string(),
  fields: z.record(choice, z.union([z.string(), z.number(), z.boolean(), list(z.string())])).optional(),
  effectiveDate: z.string().nullish(),
});

export function applyAll(updates: Uint8Array[], doc = new Y.Doc()): Y.Doc {
  doc.transact(() => {
    for (const update of updates) Y.applyUpdate(doc, update);
  });
  return doc;
}

/**
 * Applies an update, and returns what of it was new. It refuses anything that another editor could not show,
 * and `doc` is then of no further use.
 */
export function applyChecked(doc: Y.Doc, update: Uint8Array): Uint8Array | undefined {
  const before = Y.decodeStateVector(Y.encodeStateVector(doc));
  let news: Uint8Array | undefined;
  const keep = (applied: Uint8Array) => {
    news = applied;
  };
  let isSound = false;
  try {
    doc.on('update', keep);
    Y.applyUpdate(doc, update);
    doc.off('update', keep);
    isSound = itemsSince(doc, before).every(belongs) && formShape.safeParse(doc.getMap(FORM).toJSON()).success;
    // Everyone else has to read it back.
    if (news) Y.decodeUpdate(news);
  } catch {
    isSound = false;
  }
  if (!isSound) throw invalid('garbled_update', 'These changes arrived damaged, and were not saved.');
  if (doc.store.pendingStructs || doc.store.pendingDs)
    throw conflict('out_of_step', 'These changes build on others that the server does not have. Send those too.');
  return news;
}

function itemsSince(doc: Y.Doc, before: Map<number, number>): Y.Item[] {
  return [...doc.store.clients].flatMap(([client, structs]) => {
    const from = before.get(client) ?? 0;
    const added = from < Y.getState(doc.store, client) ? structs.slice(Y.findIndexSS(structs, from)) : [];
    return added.filter((struct): struct is Y.Item => struct instanceof Y.Item && !struct.deleted);
  });
}

function belongs(item: Y.Item): boolean {
  const { content, parent, parentSub } = item;
  let root = parent;
  for (let depth = 0; root instanceof Y.AbstractType && root._item; depth++) {
    if (depth > DEEPEST) return false;
    root = root._item.parent;
  }
  if (!(root instanceof Y.AbstractType)) return false;
  const type = content instanceof Y.ContentType ? content.type : undefined;
  const name = Y.findRootTypeKey(root);

  if (name === FORM) {
    if (parent instanceof Y.Text) return content instanceof Y.ContentString;
    return content instanceof Y.ContentAny || [Y.Map, Y.Array, Y.Text].some((kind) => type?.constructor === kind);
  }
  if (!FRAGMENT_NAME.test(name)) return false;
  if (parent instanceof Y.XmlText) {
    if (!(content instanceof Y.ContentFormat)) return content instanceof Y.ContentString;
    return Object.hasOwn(documentSchema.marks, content.key.replace(/--.*/s, '')) && typeof content.value === 'object';
  }
  if (parentSub !== null) {
    const isSpan = parentSub === 'colspan' || parentSub === 'rowspan';
    const fits = (value: unknown) => !isSpan || (Number(value) >= 1 && Number(value) <= WIDEST_SPAN);
    return parent !== root && content instanceof Y.ContentAny && content.arr.every(fits);
  }
  if (type instanceof Y.XmlText) return parent !== root;
  const nodeName = type instanceof Y.XmlElement ? type.nodeName : '';
  return Object.hasOwn(documentSchema.nodes, nodeName) && nodeName !== 'text' && nodeName !== 'doc';
}
