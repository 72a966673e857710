import { hasFallen } from '../../policies/version-labels.ts';
import { loosely } from '../../text.ts';
import type { CalendarDate } from '../../time.ts';
import { orderAmong, spellingOf, spellLike } from './date-spelling.ts';

/** One line of a revision history. */
export interface Revision {
  version: string;
  date: CalendarDate;
  nextReview: CalendarDate | null;
  by: string;
  note: string;
}

/** What a table's column, or a field of a list's items, is for. `other` is left empty. */
export type Role = keyof Revision | 'count' | 'other';

/** The first that fits counts, so "Revision date" is a date and "Approval date" is nothing that a review can fill. */
const HEADINGS: [Role, RegExp][] = [
  ['other', /approv|aprob|approuv|genehm|freigabe|承認|signature|effective|status|section/],
  ['nextReview', /next|proxim|prochain|nachst|次回/],
  ['by', /\bby\b|author|\bwho\b|editor|reviewer|owner|^name|autor|auteur|bearbeiter|responsable|者|担当|المؤلف/],
  ['date', /\bdate|\bwhen\b|^(revised|reviewed|updated|issued)( on)?$|fecha|datum|^data$|日|التاريخ/],
  ['note', /descri|change|summary|comment|note|detail|reason|remark|cambio|modific|anderung|beschreib|内容|概要|الوصف/],
  ['version', /vers|^ver\b|^v$|\brev|issue|edition|release|版|バージョン|الاصدار|الإصدار/],
  ['count', /^(#|no\.?|nr\.?|number)$/],
];

export function roleOf(heading: string): Role {
  const words = loosely(heading.replace(/(?<=\p{Ll})(?=\p{Lu})|[_*]/gu, ' ')).normalize('NFC');
  return HEADINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'other';
}

/** The rows that a history has so far, in the order in which they are written, as plain text. */
export class History {
  readonly roles: Role[];
  readonly #rows: string[][];

  constructor(headings: string[], rows: string[][]) {
    this.#rows = rows;
    const roles = headings.map(roleOf).map((role, column) => {
      const cells = rows.map((row) => row[column] ?? '').filter(Boolean);
      // "Revision" may head what was revised, and "No." the version.
      if (role === 'version' && cells.some((cell) => /\p{L}{3}\s+\p{L}{3}/u.test(cell)) && !/\d/.test(cells.join('')))
        return 'note';
      return role === 'count' && cells.some((cell) => /\d\.\d/.test(cell)) ? 'version' : role;
    });
    this.roles = roles.map((role, column) => (roles.indexOf(role) === column ? role : 'other'));
  }

  column(role: Role): string[] {
    return this.#rows.map((row) => row[this.roles.indexOf(role)] ?? '').filter(Boolean);
  }

  get isNewestFirst(): boolean {
    const dates = this.column('date');
    const order = orderAmong(dates) ?? 'day-first';
    const dayOf = (text = '') => spellingOf(text, order)?.date ?? '';
    const [first, last] = [dayOf(dates.find(dayOf)), dayOf(dates.findLast(dayOf))];
    const labels = this.column('version');
    const [top = '', bottom = ''] = [labels[0], labels.at(-1)];
    return hasFallen(top, bottom) || (!hasFallen(bottom, top) && first > last);
  }

  /** Of a column, the most recent cell first. */
  newest(role: Role): string[] {
    return this.isNewestFirst ? this.column(role) : this.column(role).reverse();
  }

  /** The new row, in the spelling of the others. Without a column of its own, the reviewer's name joins the note. */
  cellsFor({ version, date, nextReview, by, note }: Revision): string[] {
    const dates = this.newest('date');
    const [prefix] = this.newest('version')[0]?.match(/^\D*(?=\d)/) ?? [];
    const cells: Record<Role, string> = {
      version: prefix === undefined ? version : version.replace(/^\D*(?=\d)/, () => prefix),
      date: spellLike(date, dates),
      nextReview: nextReview ? spellLike(nextReview, [...this.newest('nextReview'), ...dates]) : '',
      by,
      note: by && !this.roles.includes('by') ? `${note} (${by})` : note,
      count: String(this.#rows.length + 1),
      other: '',
    };
    return this.roles.map((role) => cells[role]);
  }
}
