// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colours and links begin with them
const TERMINAL_CODES = /(?:\x1b\[|\x9b)[\d:;?]*[@-~]|\x1b\][^\p{Cc}]*(?:\x07|\x1b\\|\x9c)|\x1b[()#][\dA-Z]/gu;

/** Text as it is compared when people typed it: case, accents and spacing do not count. */
export const loosely = (text: string): string =>
  /^[\w.'-]+( [\w.'-]+)*$/.test(text)
    ? text.toLowerCase()
    : text
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .replace(/[’ʼ`´]/g, "'")
        .toLowerCase()
        .replace(/\s+/g, ' ')
        .trim();

/** One line of text that both databases accept: no control characters, no runs of spaces. */
export const cleanLine = (text: string): string =>
  text
    .replace(TERMINAL_CODES, '')
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .normalize('NFC');

/** An Arabic or Persian keyboard types its own digits. */
export const westernDigits = (text: string): string =>
  text.normalize('NFKC').replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));

export const quoted = (text: string): string => `"${shorten(text, 80)}"`;

/** At most `limit` UTF-16 units, never cut inside a character. */
export function shorten(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/\p{Surrogate}$/u, '')}…`;
}

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const listOf = (items: readonly string[], joiner: 'and' | 'or' = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;

/** Several lines of text that both databases accept. */
export const cleanLines = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map(cleanLine)
    .join('\n')
    .trim();

/** The words with which a file turns off something that recurs. */
export const meansNever = (text: string): boolean => /^(never|none|off|no|false)$/i.test(text.trim());
