import { groupBy } from '../../collections.ts';
import { type Block, commonest, textOf } from './blocks.ts';

const SAMPLE = 20_000;
/** The share of letters or of words that settles it. */
const [SCRIPT_SHARE, WORD_SHARE] = [0.3, 0.05];

const SCRIPTS = Object.entries({
  ja: /[\p{sc=Hiragana}\p{sc=Katakana}]/gu,
  ko: /\p{sc=Hangul}/gu,
  he: /\p{sc=Hebrew}/gu,
  th: /\p{sc=Thai}/gu,
  el: /\p{sc=Greek}/gu,
  // Persian and Urdu write these letters otherwise.
  ar: /[اليكة]/g,
});

const COMMON_WORDS = new Map(
  Object.entries({
    en: 'the and of must with that are this shall be you',
    es: 'el los las y del una debe con al su',
    fr: 'le les et du est une doit dans pour sont au',
    de: 'der die und das ist mit für von den werden',
    pt: 'os não uma deve com ao dos são em',
    it: 'il di che gli della sono per è dei',
    nl: 'het een van voor zijn moet niet wordt',
  }).flatMap(([language, words]) => words.split(' ').map((word) => [word, language] as const)),
);

/** From the text itself where possible, since Word's own setting is often the template's English. */
export function findLanguage(blocks: Block[]): string | undefined {
  const text = textOf(blocks.slice(0, 300)).slice(0, SAMPLE).toLowerCase();
  const words = text.match(/\p{L}+/gu) ?? [];
  const letters = words.join('').length;
  const [script] = SCRIPTS.find(([, pattern]) => (text.match(pattern)?.length ?? 0) > letters * SCRIPT_SHARE) ?? [];
  const known = words.filter((word) => COMMON_WORDS.has(word));
  const [likeliest] = [...groupBy(known, (word) => COMMON_WORDS.get(word))].sort((a, b) => b[1].length - a[1].length);
  const worded = likeliest && new Set(likeliest[1]).size >= 3 && likeliest[1].length > words.length * WORD_SHARE;
  const marked = /^[a-z]{2}\b/.exec(commonest(blocks, ({ look }) => look.language) ?? '')?.[0];
  return script ?? (worded ? likeliest[0] : marked === 'en' ? undefined : marked);
}
