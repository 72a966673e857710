import { roman } from '../../documents/numerals.ts';

type Format = (value: number) => string | undefined;

/** Word itself stops here, and a huge start value must not make a huge label. */
const MAX_SPELT = 32_767;

/** After z come aa, bb and cc. */
const repeating = (letters: string) => (value: number) =>
  letters.charAt((value - 1) % letters.length).repeat(Math.ceil(value / letters.length));
const cycling = (letters: string) => (value: number) => letters.charAt((value - 1) % letters.length);
const digits = (set: string) => (value: number) => String(value).replace(/\d/g, (digit) => set.charAt(Number(digit)));
const enclosed = (first: string, count: number) => (value: number) =>
  value <= count ? String.fromCharCode(first.charCodeAt(0) + value - 1) : undefined;
const upper = (format: Format) => (value: number) => format(value)?.toUpperCase();

/** Chinese marks a gap with a zero and says "one hundred". Japanese and Korean do neither. */
const counting =
  (set: string, units: string, { isChinese = false } = {}) =>
  (value: number) => {
    const places = [...String(value)].map(Number);
    const spelt = places.map((digit, index) => {
      const unit = units.charAt(places.length - index - 2);
      if (digit === 0) return isChinese && places[index + 1] ? set.charAt(0) : '';
      return digit === 1 && unit && (!isChinese || value < 20) ? unit : set.charAt(digit) + unit;
    });
    return spelt.join('');
  };

const SMALL =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const IRREGULAR: Record<string, string> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function inWords(value: number): string {
  if (value < 20) return SMALL[value - 1] ?? '';
  if (value < 100) return [TENS[Math.floor(value / 10) - 2], inWords(value % 10)].filter(Boolean).join('-');
  const [size, name] = value < 1000 ? [100, 'hundred'] : [1000, 'thousand'];
  return `${inWords(Math.floor(value / size))} ${name} ${inWords(value % size)}`.trim();
}

const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
const suffixOf = (value: number) => (Math.floor(value / 10) % 10 !== 1 && ['', 'st', 'nd', 'rd'][value % 10]) || 'th';
const hebrew = (value: number) =>
  value < 100
    ? ('יכלמנסעפצ'.charAt(Math.floor(value / 10) - 1) + 'אבגדהוזחט'.charAt((value % 10) - 1))
        .replace('יה', 'טו')
        .replace('יו', 'טז')
    : undefined;

const HAN = '〇一二三四五六七八九';
const latin = repeating('abcdefghijklmnopqrstuvwxyz');
const russian = repeating('абвгдежзиклмнопрстуфхцчшщыэюя');
const chinese = counting(HAN, '十百千万', { isChinese: true });

const FORMATS = new Map<string, Format>(
  Object.entries({
    decimal: String,
    decimalHalfWidth: String,
    decimalZero: (value) => String(value).padStart(2, '0'),
    lowerLetter: latin,
    upperLetter: upper(latin),
    lowerRoman: roman,
    upperRoman: upper(roman),
    ordinal: (value) => value + suffixOf(value),
    cardinalText: (value) => capitalized(inWords(value)),
    ordinalText: (value) =>
      capitalized(inWords(value).replace(/[a-z]+$/, (last) => IRREGULAR[last] ?? `${last.replace(/y$/, 'ie')}th`)),
    hex: (value) => value.toString(16).toUpperCase(),
    chicago: repeating('*†‡§'),
    numberInDash: (value) => `- ${value} -`,
    decimalEnclosedCircle: enclosed('①', 20),
    decimalEnclosedCircleChinese: enclosed('①', 10),
    decimalEnclosedParen: enclosed('⑴', 20),
    decimalEnclosedFullstop: enclosed('⒈', 20),
    ideographEnclosedCircle: enclosed('㊀', 10),
    decimalFullWidth: digits('０１２３４５６７８９'),
    decimalFullWidth2: digits('０１２３４５６７８９'),
    ideographDigital: digits(HAN),
    taiwaneseDigital: digits(HAN),
    japaneseDigitalTenThousand: digits(HAN),
    japaneseCounting: counting(HAN, '十百千万'),
    chineseCounting: chinese,
    chineseCountingThousand: chinese,
    taiwaneseCounting: chinese,
    taiwaneseCountingThousand: chinese,
    chineseLegalSimplified: counting('零壹贰叁肆伍陆柒捌玖', '拾佰仟萬', { isChinese: true }),
    ideographLegalTraditional: counting('零壹貳參肆伍陸柒捌玖', '拾佰仟萬', { isChinese: true }),
    ideographTraditional: (value) => '甲乙丙丁戊己庚辛壬癸'[value - 1],
    ideographZodiac: (value) => '子丑寅卯辰巳午未申酉戌亥'[value - 1],
    aiueo: cycling('ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ'),
    aiueoFullWidth: cycling(
      'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン',
    ),
    iroha: cycling('ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ'),
    irohaFullWidth: cycling(
      'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン',
    ),
    ganada: cycling('가나다라마바사아자차카타파하'),
    chosung: cycling('ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ'),
    koreanDigital: digits('영일이삼사오육칠팔구'),
    koreanCounting: counting('영일이삼사오육칠팔구', '십백천만'),
    russianLower: russian,
    russianUpper: upper(russian),
    arabicAlpha: repeating('أبتثجحخدذرزسشصضطظعغفقكلمنهوي'),
    arabicAbjad: repeating('أبجدهوزحطيكلمنسعفصقرشتثخذضظغ'),
    hebrew1: hebrew,
    hebrew2: (value) => 'אבגדהוזחטיכלמנסעפצקרשת'[value - 1],
    hindiNumbers: digits('०१२३४५६७८९'),
    thaiNumbers: digits('๐๑๒๓๔๕๖๗๘๙'),
    thaiLetters: repeating('กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ'),
  } satisfies Record<string, Format>),
);

/** A custom format is named by its first numbers, as in "001, 002, 003, ...". */
const paddingOf = (format: string) => /^(0{1,8}1),/.exec(format)?.[1]?.length;

export const isKnownFormat = (format: string): boolean =>
  format === 'none' || format === 'bullet' || FORMATS.has(format) || paddingOf(format) !== undefined;

/** In plain digits where the format is unknown, or has no way to write the value. */
export function formatNumber(value: number, format: string): string {
  if (format === 'none' || format === 'bullet') return '';
  const isWritable = (value > 0 && value <= MAX_SPELT) || (value === 0 && format === 'decimalZero');
  return (isWritable && FORMATS.get(format)?.(value)) || String(value).padStart(paddingOf(format) ?? 0, '0');
}
