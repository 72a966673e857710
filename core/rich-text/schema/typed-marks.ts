import { InputRule } from '@tiptap/core';

/** Typing *this* makes it italic, but the signs in "2 * 3 * 4" stand apart from the words between them, and stay. */
export const ONLY_AROUND_WORDS = {
  addInputRules(this: { parent?(): InputRule[] }): InputRule[] {
    return (this.parent?.() ?? []).map(
      ({ find, handler }) =>
        new InputRule({ find, handler: (props) => (/^\s|\s$/.test(props.match.at(-1) ?? '') ? null : handler(props)) }),
    );
  },
};
