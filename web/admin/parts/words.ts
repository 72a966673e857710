import type { Audience, Caution, PolicyOverview } from '../../server/api-types.ts';
import { formatCount } from '../../ui/format.ts';

export const AUDIENCES: Record<Audience, string> = {
  staff: 'Staff',
  student: 'Students',
  applicant: 'Applicants',
  guardian: 'Guardians',
};

export const KINDS: Record<PolicyOverview['kind'], string> = {
  acknowledgement: 'Acknowledge it',
  consent: 'Give or refuse consent',
  information: 'Only read it',
};

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const listOf = (items: string[], type: Intl.ListFormatType = 'conjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(items);

/** Offered in the list. An import or the API can add any other. */
export const LANGUAGES =
  'am ar bg bn cs cy da de el en es fa fi fr ga gu he hi hr ht hu id it ja ko lt lv ms nb ne nl pa pl ps pt pt-BR ro ru sk so sq sr sv sw ta th tl tr uk ur vi zh zh-Hant'.split(
    ' ',
  );

export function nameOfLanguage(code: string): string {
  try {
    return new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? code;
  } catch {
    return code;
  }
}

export const CAUTIONS: Record<Caution, string> = {
  shared_address: 'Shared address',
  printed_letter: 'Printed letter',
  paper_signature: 'On paper',
  merged_record: 'From a merged record',
  provider_recently_linked: 'Provider recently linked',
  address_recently_changed: 'Address recently changed',
};

/** Each language by its name, for a `Select`. */
export const languageOptions = (): Record<string, string> =>
  Object.fromEntries(
    LANGUAGES.map((code) => [code, nameOfLanguage(code)] as const).sort(([, a], [, b]) => a.localeCompare(b)),
  );
