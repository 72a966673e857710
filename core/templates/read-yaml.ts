import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument, type YAMLMap } from 'yaml';
import { cited, type Fault, fault } from './fault.ts';
import type { Fields, Value } from './header.ts';

const MAX_CHARACTERS = 100_000;
const MAX_VALUES = 20_000;
const MAX_DEPTH = 40;
const NOTHING = /^(~|null|Null|NULL)$/;

class TooIntricate extends Error {}

/** YAML's keys with their lines. After a fault, `fields` holds what could still be read. */
export function readYaml(text: string, firstLine: number): { fields: Fields; faults: Fault[] } {
  const refusal = (message: string) => ({ fields: new Map(), faults: [fault(firstLine, 'invalid_header', message)] });
  if (text.length > MAX_CHARACTERS) return refusal('The header is over 100,000 characters. Move text into the body.');
  try {
    const { value, faults } = parse(text, firstLine);
    if (value instanceof Map) return { fields: value, faults };
    if (value === '' || faults.length > 0) return { fields: new Map(), faults };
    return refusal('The header is not a set of keys. Write it as lines of "key: value".');
  } catch (error) {
    if (!(error instanceof TooIntricate || error instanceof RangeError)) throw error;
    return refusal(`The header is nested over ${MAX_DEPTH} deep, or holds over 20,000 values. Simplify it.`);
  }
}

function parse(text: string, firstLine: number): { value: Value; faults: Fault[] } {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false });
  const lineAt = (offset: number) => firstLine - 1 + lineCounter.linePos(offset).line;
  const faults: Fault[] = [];
  const complain = (offset: number, message: string) => faults.push(fault(lineAt(offset), 'invalid_header', message));
  // An alias counts for all that it stands for, so that a few lines cannot stand for millions of values.
  const anchors = new Map<string, { value: Value; size: number }>();
  let count = 0;

  function read(node: ParsedNode | null, depth: number): Value {
    if (++count > MAX_VALUES || depth > MAX_DEPTH) throw new TooIntricate();
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        complain(node.range[0], `YAML reads ${cited(`*${node.source}`)} as an alias. Put it in quotation marks.`);
      count += anchor?.size ?? 0;
      return anchor?.value ?? '';
    }
    const before = count;
    let value: Value = '';
    if (isMap(node)) value = readMap(node, depth);
    else if (isSeq(node)) value = node.items.map((item) => read(item, depth + 1));
    else if (isScalar(node) && !(node.type === 'PLAIN' && NOTHING.test(node.source))) value = node.source;
    if (node?.anchor) anchors.set(node.anchor, { value, size: count - before });
    return value;
  }

  function readMap(map: YAMLMap.Parsed, depth: number): Fields {
    const own: Fields = new Map();
    const merged: Fields[] = [];
    for (const pair of map.items) {
      const [offset] = pair.key?.range ?? map.range;
      const name = isScalar(pair.key) ? pair.key.source : text.slice(offset, pair.key?.range[1]);
      const value = read(pair.value, depth + 1);
      if (name === '<<') merged.unshift(...[value].flat().filter((each) => each instanceof Map));
      else if (own.has(name)) complain(offset, `The header has the key ${cited(name)} twice. Keep one.`);
      else own.set(name, { line: lineAt(offset), value });
    }
    return new Map([...merged, own].flatMap((fields) => [...fields]));
  }

  const value = read(document.contents, 0);
  const [error] = document.errors;
  if (!error) return { value, faults };
  // Later errors follow from the first.
  const advice = 'Write each line as "key: value", and quote a value that holds ": " or begins with a symbol.';
  const message = `The header is not valid YAML: ${error.message.split('\n')[0]}. ${advice}`;
  return { value, faults: [fault(lineAt(error.pos[0]), 'invalid_header', message)] };
}
