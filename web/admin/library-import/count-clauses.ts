type Found = Element | undefined;

const parts = (parent: Found, name: string) => [...(parent?.children ?? [])].filter((each) => each.localName === name);
export const part = (parent: Found, name: string): Found => parts(parent, name)[0];
const attribute = (element: Found, name: string) => element?.getAttributeNS(element.namespaceURI, name) ?? undefined;
export const setting = (parent: Found, name: string): string | undefined => attribute(part(parent, name), 'val');
const byId = (parent: Found, name: string, id: string) =>
  new Map(parts(parent, name).map((each) => [attribute(each, id), each]));

const DEPTHS = ['0', '1', '2', '3', '4', '5', '6', '7', '8'];
const LAST_SPELT = 3999;
const ROMAN = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

const letters = (value: number) => String.fromCharCode(97 + ((value - 1) % 26)).repeat(Math.ceil(value / 26));
/** Each further digit moves the letters so far up by a power of ten. */
const roman = (value: number) =>
  [...String(value)].reduce(
    (text, digit) => text.replace(/./g, (each) => 'ivxlcdm'.charAt('ivxlcdm'.indexOf(each) + 2)) + ROMAN[Number(digit)],
    '',
  );

const FORMATS = new Map<string, (value: number) => string>([
  ['none', () => ''],
  ['decimal', String],
  ['decimalZero', (value) => String(value).padStart(2, '0')],
  ['lowerLetter', letters],
  ['upperLetter', (value) => letters(value).toUpperCase()],
  ['lowerRoman', roman],
  ['upperRoman', (value) => roman(value).toUpperCase()],
]);

const formatOf = (level: Found) => setting(level, 'numFmt') ?? 'decimal';

/** Nothing if a number in it is of a format that is not known here. */
function labelOf(level: Element, levels: Found[], counts: number[]): string | undefined {
  if (formatOf(level) === 'bullet') return '•';
  let isKnown = true;
  const label = (setting(level, 'lvlText') ?? '').replace(/%([1-9])/g, (_, digit) => {
    const [format, value = 0] = [formatOf(levels[digit - 1]), counts[digit - 1]];
    const isPlain = (part(level, 'isLgl') && format !== 'decimalZero') || !(value > 0 && value <= LAST_SPELT);
    const write = isPlain ? String : FORMATS.get(format);
    isKnown &&= write !== undefined;
    return write?.(value) ?? '';
  });
  return isKnown ? label : undefined;
}

/**
 * Gives each paragraph's automatic number, from its properties and in the document's order. It is the second opinion
 * in a check of the converter, so it shares no code with that.
 */
export function countClauses(numbering: Element, stylesPart: Found) {
  const styles = byId(stylesPart, 'style', 'styleId');
  const instances = byId(numbering, 'num', 'numId');
  const lists = byId(numbering, 'abstractNum', 'abstractNumId');
  const counters = new Map<Found, number[]>();
  const restarted = new Set<Found>();

  function listOf(instance: Found): Found {
    const list = lists.get(setting(instance, 'abstractNumId'));
    const link = setting(list, 'numStyleLink');
    return link ? [...lists.values()].find((each) => setting(each, 'styleLink') === link) : list;
  }

  return (properties: Element): { label: string; level: Element } | undefined => {
    const styleIds = new Set([setting(properties, 'pStyle')]);
    for (const id of styleIds) styleIds.add(setting(styles.get(id), 'basedOn'));
    const [own, ...inherited] = [properties, ...[...styleIds].map((id) => part(styles.get(id), 'pPr'))].map((each) =>
      part(each, 'numPr'),
    );
    const given = (name: string) => [own, ...inherited].map((each) => setting(each, name)).find(Boolean);
    const instance = instances.get(given('numId'));
    const list = listOf(instance);
    if (!list) return undefined;

    const [overrides, defined] = [byId(instance, 'lvlOverride', 'ilvl'), byId(list, 'lvl', 'ilvl')];
    const levels = DEPTHS.map((at) => part(overrides.get(at), 'lvl') ?? defined.get(at));
    const linked = [...styleIds]
      .map((id) => (id ? levels.findIndex((each) => setting(each, 'pStyle') === id) : -1))
      .find((at) => at >= 0);
    const depth = Number(setting(own, 'ilvl') ?? linked ?? given('ilvl') ?? 0);
    const level = levels[depth];
    if (!level) return undefined;

    const before = counters.get(list) ?? [];
    const counts = DEPTHS.map((name, at) => {
      const [count = Number.NaN, override] = [before[at], overrides.get(name)];
      if (at > depth) return depth < Number(setting(levels[at], 'lvlRestart') ?? at) ? Number.NaN : count;
      const start = setting(override, 'startOverride');
      const isFirst = Number.isNaN(count) || (at === depth && start !== undefined && !restarted.has(override));
      if (!isFirst) return at === depth ? count + 1 : count;
      restarted.add(override);
      return Number(start ?? setting(levels[at], 'start') ?? 0);
    });
    counters.set(list, counts);
    const label = labelOf(level, levels, counts);
    return label === undefined ? undefined : { label, level };
  };
}
