// Finds a person's names and addresses in what other people wrote.

export const REDACTED = '[erased]';

/** Scripts that put a space between words. In the others, a name may stand anywhere. */
const WORD = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{N}]`;

export interface Mentions {
  /** In a text, or anywhere in a JSON value. */
  areIn(value: unknown): boolean;
  redact<Value>(value: Value): Value;
}

interface Wanted {
  names: string[];
  addresses: string[];
  /** Other people's names that hold one of these, such as "Mary Ann Lee" for "Ann Lee". */
  longerNames?: string[];
}

/** Whatever its accents and spacing, in decomposed text. */
function patternOf(text: string): string {
  const letters = [...text.normalize('NFD').replace(/\p{M}/gu, '').trim()];
  const patterns = letters.map((letter) => {
    if (/\s/.test(letter)) return String.raw`\s+`;
    return /['’ʼ]/.test(letter) ? "['’ʼ]" : String.raw`${letter.replace(/[$()*+./?[\\\]^{|}]/, '\\$&')}\p{M}*`;
  });
  return patterns.join('');
}

const wholeName = (name: string) => String.raw`(?<!${WORD}\p{M}*)${patternOf(name)}(?!${WORD}|\p{M})`;
const wholeAddress = (address: string) => String.raw`(?<![\w.+-])${patternOf(address)}(?![\w-]|\.\w)`;

/** "Ann Lee" is also written "Lee, Ann". */
const inBothOrders = (name: string) => [name, name.replace(/^(.+) (\S+)$/, '$2, $1')];

export function mentionsOf({ names, addresses, longerNames = [] }: Wanted): Mentions {
  const isOneWord = (name: string) => !name.includes(' ');
  const spared = `(${longerNames.map(wholeName).join('|') || '(?!)'})`;
  const search = (patterns: string[], flags: string) =>
    patterns.length === 0
      ? []
      : [new RegExp([spared, ...patterns.sort((a, b) => b.length - a.length)].join('|'), flags)];
  const fullNames = names.filter((name) => !isOneWord(name)).flatMap(inBothOrders);
  const searches = [
    ...search([...addresses.map(wholeAddress), ...fullNames.map(wholeName)], 'giu'),
    // Case counts, or someone called only Will would be found in every promise.
    ...search(names.filter(isOneWord).map(wholeName), 'gu'),
  ];

  function redactText(text: string): string {
    const decomposed = text.normalize('NFD');
    const redacted = searches.reduce(
      (rest, each) => rest.replace(each, (_, other?: string) => other ?? REDACTED),
      decomposed,
    );
    return redacted === decomposed ? text : redacted.normalize('NFC');
  }
  function redact(value: unknown): unknown {
    if (typeof value === 'string') return redactText(value);
    if (Array.isArray(value)) return value.map(redact);
    if (!isObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, redact(each)]));
  }
  const areIn = (value: unknown): boolean =>
    typeof value === 'string' ? redactText(value) !== value : isObject(value) && Object.values(value).some(areIn);

  return { areIn, redact: redact as Mentions['redact'] };
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The texts that a JSON value holds under these names, at any depth. */
export function textsUnder(value: unknown, fields: string[]): string[] {
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([field, each]) =>
    typeof each === 'string' && each && fields.includes(field) ? [each] : textsUnder(each, fields),
  );
}
