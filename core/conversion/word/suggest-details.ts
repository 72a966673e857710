import { isPresent } from '../../collections.ts';
import { DATE_ORDERS, type DateOrder, dateReadings, firstOfMonth } from '../../files/read-values.ts';
import { cleanLine, loosely } from '../../text.ts';
import type { CalendarDate } from '../../time.ts';
import type { Suggested } from '../extraction.ts';
import { type Block, isBlank, isParagraph, paragraphsIn, rawTextOf, type Table, textOf } from './blocks.ts';

type Detail = Exclude<keyof Suggested, 'language'> | 'approved' | 'review';
type Statement = [detail: Detail, value: string];

/** A document speaks of itself within this many paragraphs and tables of its start or end. */
const [OPENING, CLOSING] = [40, 12];
const MAX_VALUE = 120;
const SOME_MONTHS = 80 * 24 * 60 * 60 * 1000;

const LABELS = Object.entries({
  title: /^((policy|document|procedure) (title|name)|name of (the )?policy)$/,
  version: /^((document |policy |current )?(version|revision|rev|issue)( (no|number|#))?)$/,
  owner:
    /^((document|policy|procedure) owner|owner|owned by|responsible (officer|office|executive)|propietario|proprietaire)$/,
  effectiveDate:
    /^(effective( date| from| as of)?|date effective|in force from|commencement date|fecha de (vigencia|entrada en vigor)|date d'(effet|entree en vigueur))$/,
  lastReviewed:
    /^((date )?(of )?last (review(ed)?|revised|updated)( date| on)?|date reviewed|reviewed on|(ultima|derniere) revision)$/,
  nextReview:
    /^((date )?(of )?next (scheduled )?review( date| due)?|review due( date)?|due for review|(proxima|prochaine) revision)$/,
  approved: /^((date )?(approved|adopted|ratified|agreed)( on)?|(approval|adoption) date|date of (approval|adoption))$/,
  review: /^(review date|date (of|for) review)$/,
} satisfies Record<Detail, RegExp>) as [Detail, RegExp][];

const detailNamed = (label: string) =>
  label.length < 40 ? LABELS.find(([, pattern]) => pattern.test(loosely(label.replace(/[.:]/g, ' '))))?.[0] : undefined;

const versionIn = (text: string) =>
  /^(?:v|version|ver\.?|rev\.?)? ?(\d{1,3}(?:\.\d{1,3}){0,3}[a-z]?)(?: \(?(?:final|draft|approved)\)?)?$/i.exec(
    text,
  )?.[1];

/** A blank, or what a template asks to have replaced. */
const isUnfilled = (text: string) =>
  !/[\p{L}\d]/u.test(text) || /^[<[{]|___|^(click|enter|insert|choose|tb[acd]|n\/?a|none|name)\b/i.test(text);

/** Only what the document plainly says, and says one way. `margins` are its headers and footers. */
export function suggestDetails(all: Block[], margins: Block[]): Suggested {
  const blocks = all.filter((block) => !isBlank(block));
  const ends = blocks.filter((_, at) => at < OPENING || at >= blocks.length - CLOSING);
  const firstHeading = blocks.findIndex((block) => isParagraph(block) && block.heading);
  const front = blocks.slice(0, firstHeading < 0 ? CLOSING : firstHeading).filter(isParagraph);
  const revisions = ends.flatMap((block, at) =>
    isParagraph(block) ? [] : revisionsIn(block, ends.slice(Math.max(at - 2, 0), at)),
  );
  const stated = ends.flatMap((block) =>
    isParagraph(block) ? statementsInLines(block, front.includes(block)) : statementsInTable(block),
  );
  const inMargins = statementsInLines(margins, true);

  const dateIn = dateReader([
    ...stated.map(([, value]) => value),
    ...revisions.map(({ date }) => date),
    ...front.map(textOf),
  ]);
  const said = (detail: Detail, read: (value: string) => string | undefined, sources = [stated, inMargins]) => {
    const values = sources.map((source) => source.filter(([name]) => name === detail)).find(({ length }) => length > 0);
    return theOnly(values?.map(([, value]) => read(value)) ?? []);
  };
  const filledIn = (value: string) => (isUnfilled(value) || value.length > MAX_VALUE ? undefined : value);
  const latest = revisions.toSorted((a, b) => a.version.localeCompare(b.version, 'en', { numeric: true })).at(-1);
  const version = said('version', versionIn, [stated]) ?? latest?.version ?? said('version', versionIn);
  const effectiveDate = said('effectiveDate', dateIn);
  const coverDate = theOnly(front.map((line) => dateIn(textOf(line))).filter(isPresent));
  const issued = version && (coverDate ?? (latest?.version === version ? dateIn(latest.date) : undefined));
  const reviewIn = (text: string) => dateIn(text) ?? firstOfMonth(text);
  const lastReviewed = stated.some(([name]) => name === 'lastReviewed')
    ? said('lastReviewed', reviewIn)
    : (said('lastReviewed', reviewIn) ?? issued);
  // "Review date" may be the last or the next. It is the next if it follows the text's own date by some months.
  const review = said('review', reviewIn);
  const written = said('lastReviewed', reviewIn) ?? said('approved', reviewIn) ?? effectiveDate;
  const isAhead = review && written && Date.parse(review) - Date.parse(written) > SOME_MONTHS;
  return {
    title: said('title', filledIn),
    version,
    owner: said('owner', filledIn),
    effectiveDate,
    lastReviewed,
    nextReview: said('nextReview', reviewIn) ?? (isAhead ? review : undefined),
  };
}

const theOnly = (values: (string | undefined)[]) => (new Set(values).size === 1 ? values[0] : undefined);

/** 03/04/2026 is read only if the document's other dates show which comes first. */
function dateReader(texts: string[]): (text: string) => CalendarDate | undefined {
  const readingsOf = (text: string) =>
    dateReadings(text.slice(0, MAX_VALUE), { shortYears: !/^\d\.\d\.|^\d+\.\d\./.test(text) });
  const all = texts.map(readingsOf);
  const fits = (order: DateOrder) => all.every((each) => each[order] || !(each['day-first'] ?? each['month-first']));
  const orders = DATE_ORDERS.filter(fits);
  return (text) => {
    const readings = readingsOf(text);
    return theOnly((orders.length === 1 ? orders : DATE_ORDERS).map((order) => readings[order]).filter(isPresent));
  };
}

/** "Owner: Head of IT", several to a line if bars or tabs part them. On a cover, "Version 2.1" or "Effective 1 May 2027" needs no colon. */
function statementsInLines(blocks: Block | Block[], isCover: boolean): Statement[] {
  return paragraphsIn(blocks)
    .flatMap((paragraph) =>
      rawTextOf(paragraph)
        .slice(0, 1000)
        .replace(/:\s+/g, ': ')
        .split(/[\n\t|·•]| {3}/),
    )
    .map(cleanLine)
    .flatMap((line): Statement[] => {
      const [, label = '', value = ''] = /^([^:]+): ?(.+)$/.exec(line) ?? [];
      const detail = detailNamed(label);
      if (detail) return [[detail, value]];
      const [, from] = (isCover && /^effective (?:from |as of )?(.{0,20}\d{4})$/i.exec(line)) || [];
      if (from) return [['effectiveDate', from]];
      const [, version] = (isCover && /(?:^|[,–-] )(?:version |v)(\d[\d.]{0,12})(?:$|[ ,])/i.exec(line)) || [];
      return version && line.length < MAX_VALUE ? [['version', version]] : [];
    });
}

const textsOf = ({ rows }: Table) =>
  rows.slice(0, 300).map((row) => row.map(({ blocks }) => cleanLine(textOf(blocks))));

/** Values stand to the right of their labels, or in the only row below them. */
function statementsInTable(table: Table): Statement[] {
  const rows = textsOf(table);
  const [head = [], below = []] = rows;
  const isAcross = head.some(
    (text, at) => detailNamed(text) && (detailNamed(head[at + 1] ?? '') || table.headerRows > 0),
  );
  const beside = rows.flatMap((row) =>
    row.flatMap((text, at) => (at % 2 === 0 && at + 1 < row.length ? [[text, row[at + 1]]] : [])),
  );
  const isList = rows.length > 2 && head.length > 2 && (isAcross || revisionsIn(table, []).length > 0);
  const pairs = isList
    ? []
    : isAcross && rows.length === 2 && head.length > 2
      ? head.map((text, at) => [text, below[at]])
      : beside;
  const found = pairs.flatMap(([label = '', value = '']): Statement[] => {
    const detail = detailNamed(label);
    return detail && !detailNamed(value) ? [[detail, value]] : [];
  });
  const inCells = rows.length <= CLOSING ? statementsInLines(table, false) : [];
  // A lone "Owner" is more likely that of a task or a risk.
  return found.length + inCells.length > 1 ||
    rows.flat().some((text) => /^(policy|document) \w+:?$/i.test(text) && detailNamed(text))
    ? [...found, ...inCells]
    : [];
}

/** The rows of a revision history, unless it is that of the template. */
function revisionsIn(table: Table, before: Block[]): { version: string; date: string }[] {
  const [head = [], ...rows] = textsOf(table).filter((row) => row.length > 1);
  const versionAt = head.findIndex((text) => detailNamed(text) === 'version');
  const dateAt = head.findIndex((text) => /^(\w+ )?date( \w+)?$/i.test(text));
  const isOfTemplate = paragraphsIn(before.filter(isParagraph)).some((line) => /\btemplate\b/i.test(textOf(line)));
  if (versionAt < 0 || dateAt < 0 || isOfTemplate) return [];
  return rows.flatMap((row) => {
    const version = versionIn(row[versionAt] ?? '');
    return version ? [{ version, date: row[dateAt] ?? '' }] : [];
  });
}
