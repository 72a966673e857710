import { Document, isScalar, Scalar, visit } from 'yaml';
import { isPresent } from '../collections.ts';
import { nameKey } from '../files/names.ts';
import type { Fields } from './front-matter-of.ts';

/** A policy's file. `extra` is the front matter that Ackord had no use for, which follows its own. */
export function writeMarkdownFile(fields: Fields, extra: Fields, markdown: string): Uint8Array {
  const ours = new Set(Object.keys(fields).map(nameKey));
  const others = Object.entries(extra).filter(([name]) => !ours.has(nameKey(name)));
  const own = Object.entries(fields).filter(([, value]) => isPresent(value));
  // The others were read as text whatever they looked like, so `weight: 7` goes back without quotation marks.
  const frontMatter = asYaml(own, 'core') + (others.length > 0 ? asYaml(others, 'failsafe') : '');
  return Buffer.from(`---\n${frontMatter}---\n${markdown && `\n${markdown}\n`}`);
}

function asYaml(fields: [string, unknown][], schema: 'core' | 'failsafe'): string {
  const customTags = schema === 'failsafe' ? (['null'] as const) : [];
  const document = new Document(new Map(fields), { schema, customTags: [...customTags], aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, scalar) {
      // An import strips curly quotation marks from a bare value, and evens out indents.
      if (typeof scalar.value === 'string' && /^[“„‘]|[\t\u00a0]/.test(scalar.value)) scalar.type = Scalar.QUOTE_DOUBLE;
    },
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item) && /^[\w.-]{1,20}$/.test(String(item.value)));
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
