import type { Attribute } from '@tiptap/core';

/** A string that is kept in one HTML attribute. With `allowed`, any other value counts as the default. */
export const stringAttribute = (
  name: string,
  htmlName: string,
  { usual = null, allowed }: { usual?: string | null; allowed?: RegExp } = {},
): Record<string, Attribute> => ({
  [name]: {
    default: usual,
    parseHTML: (element) => {
      const value = element.getAttribute(htmlName);
      return value !== null && (allowed?.test(value) ?? true) ? value : null;
    },
    renderHTML: (attributes) => ({ [htmlName]: attributes[name] }),
  },
});

export const flagAttribute = (name: string, htmlName: string): Record<string, Attribute> => ({
  [name]: {
    default: false,
    parseHTML: (element) => element.hasAttribute(htmlName),
    renderHTML: (attributes) => (attributes[name] ? { [htmlName]: '' } : {}),
  },
});
