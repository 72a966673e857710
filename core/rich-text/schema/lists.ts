import { Extension } from '@tiptap/core';
import { flagAttribute, stringAttribute } from './attributes.ts';

/** An ordered list has Tiptap's `start` and `type` (null, a, A, i or I) besides. */
export const ListDetails = Extension.create({
  name: 'listDetails',
  addGlobalAttributes: () => [
    // `)` for `a)`, and `()` for `(a)`.
    { types: ['orderedList'], attributes: stringAttribute('delimiter', 'data-delimiter', { allowed: /^\(?\)$/ }) },
    // Its items are spaced as paragraphs are.
    { types: ['orderedList', 'bulletList'], attributes: flagAttribute('loose', 'data-loose') },
    {
      types: ['listItem'],
      attributes: {
        // Markdown mixes tasks with other items, also in numbered lists, so a task is no node of its own.
        checked: {
          default: null,
          parseHTML: (item) =>
            item.hasAttribute('data-checked') ? item.getAttribute('data-checked') === 'true' : null,
          renderHTML: ({ checked }) => (checked === null ? {} : { 'data-checked': String(checked) }),
        },
      },
    },
  ],
});
