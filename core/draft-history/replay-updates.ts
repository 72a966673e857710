import * as Y from 'yjs';
import { fingerprintOf } from './fingerprint.ts';
import type { AuthoredUpdate, Edits } from './record-edits.ts';

/** A paragraph, a heading or a table's row, followed through the updates. */
interface Passage {
  text: string;
  /** How it read in the versions that the edits started from. */
  earlier: string[];
  writers: Set<string>;
}

const PASSAGE_NODES = ['paragraph', 'heading', 'tableRow'];
/** Stands for an image or a rule, which is content although it has no words. */
const WORDLESS = '\ufffc';

/** Plays the updates again, one person's turn at a time, and notes what each turn touches. */
export function replayUpdates(before: Uint8Array, updates: AuthoredUpdate[]): Edits[] {
  // Without garbage collection, what is deleted still says where it was.
  const doc = new Y.Doc({ gc: false });
  const passages = new Map<Y.XmlElement, Passage>();
  const fieldsBy = new Map<string, Set<string>>();

  for (const { personId, turn } of turnsOf([{ personId: null, update: before }, ...updates])) {
    const waiting = waitingBytes(doc);
    const { elements, fields } = play(doc, turn);
    const changes = [...elements].map((element) => {
      const passage = passages.get(element) ?? { text: '', earlier: [], writers: new Set<string>() };
      passages.set(element, passage);
      return { passage, text: textOf(element) };
    });
    // A passage that is moved, or made a heading, is deleted and made anew. It is still its writers' work.
    const gone = new Map(changes.filter(({ text }) => !text).map(({ passage }) => [passage.text, passage.writers]));
    const written = changes.filter(({ passage, text }) => passage.text || text);
    for (const { passage, text } of written) {
      for (const writer of (text && gone.get(text)) || []) passage.writers.add(writer);
      passage.text = text;
      if (personId) passage.writers.add(personId);
      else passage.earlier.push(text);
    }
    // An update that came before one it builds on shows later, in someone else's turn.
    if (personId && (written.length > 0 || fields.size > 0 || waitingBytes(doc) > waiting))
      fieldsBy.set(personId, new Set([...(fieldsBy.get(personId) ?? []), ...fields]));
  }

  return [...fieldsBy].map(([personId, fields]) => {
    const own = [...passages.values()].filter(({ writers }) => writers.has(personId));
    const texts = own.flatMap(({ earlier, text }) => [...earlier, text]).filter(Boolean);
    return { personId, passages: [...new Set(texts.map(fingerprintOf))], fields: [...fields] };
  });
}

function turnsOf(updates: AuthoredUpdate[]) {
  const turns: { personId: string | null; turn: Uint8Array[] }[] = [];
  for (const { personId, update } of updates.filter(({ update }) => update.length > 0)) {
    if (turns.at(-1)?.personId !== personId) turns.push({ personId, turn: [] });
    turns.at(-1)?.turn.push(update);
  }
  return turns;
}

const waitingBytes = ({ store }: Y.Doc) => (store.pendingStructs?.update.length ?? 0) + (store.pendingDs?.length ?? 0);

/** Applies updates, and says in which passages and fields they inserted or deleted anything. */
function play(doc: Y.Doc, updates: Uint8Array[]) {
  const [elements, fields] = [new Set<Y.XmlElement>(), new Set<string>()];
  const note = (struct: Y.Item | Y.GC) => {
    if (!(struct instanceof Y.Item)) return;
    const path = pathOf(struct);
    const nodes = path.map(({ content }) => content instanceof Y.ContentType && content.type);
    const around = nodes.filter((node) => node instanceof Y.XmlElement);
    const element = around.find(isPassage) ?? around.at(-1);
    if (element) elements.add(element);
    else if (path[0]?.parentSub) fields.add(fieldAt(path));
  };
  doc.transact((transaction) => {
    for (const update of updates) Y.applyUpdate(doc, update);
    for (const [client, structs] of doc.store.clients) {
      const from = transaction.beforeState.get(client) ?? 0;
      if (from < Y.getState(doc.store, client)) structs.slice(Y.findIndexSS(structs, from)).forEach(note);
    }
    Y.iterateDeletedStructs(transaction, transaction.deleteSet, note);
  });
  return { elements, fields };
}

/** From the top of the document down to the item. */
function pathOf(item: Y.Item): Y.Item[] {
  const path: Y.Item[] = [];
  for (let at: Y.Item | null = item; at; at = at.parent instanceof Y.AbstractType ? at.parent._item : null)
    path.push(at);
  return path.reverse();
}

/** Such as "reason", "title", "es.title" for a translation's, or "fields.risk" for a custom one. */
function fieldAt(path: Y.Item[]): string {
  const [top = '', inner = ''] = path.flatMap(({ parentSub }) => parentSub ?? []);
  if (top === 'original') return inner;
  if (top === 'fields') return `fields.${inner}`;
  if (top !== 'translations') return top;
  // Read from its item, since a translation that has been removed no longer answers.
  const translation = path[1]?.content;
  const language =
    translation instanceof Y.ContentType && translation.type._map.get('language')?.content.getContent()[0];
  return `${language || top}.${inner}`;
}

const isPassage = (element: Y.XmlElement) =>
  PASSAGE_NODES.includes(element.nodeName) || element.firstChild instanceof Y.XmlText;

/** A list or a table has no text of its own: its passages have. */
function textOf(element: Y.XmlElement): string {
  if (element._item?.deleted) return '';
  if (!isPassage(element)) return WORDLESS;
  let text = '';
  for (const node of element.createTreeWalker(() => true)) {
    if (node instanceof Y.XmlText) for (const { insert } of node.toDelta()) text += insert;
    else if (node instanceof Y.XmlElement && node.length === 0)
      text += node.nodeName === 'field' ? node.getAttribute('key') : WORDLESS;
  }
  return text;
}
