import { Extension, InputRule } from '@tiptap/core';
import { FIELD_TOKEN } from '../../../../core/rich-text/field-token.ts';

/** Typing a field's token makes its chip. Any other name in braces stays text. */
export const typedFields = (isField: (key: string) => boolean) =>
  Extension.create({
    name: 'typedFields',
    addInputRules: () => [
      new InputRule({
        find: new RegExp(`${FIELD_TOKEN.source}$`),
        handler({ state: { tr, schema }, range: { from, to }, match: [, key = ''] }) {
          if (isField(key)) tr.replaceWith(from, to, schema.node('field', { key }, [], tr.doc.resolve(to).marks()));
        },
      }),
    ],
  });
