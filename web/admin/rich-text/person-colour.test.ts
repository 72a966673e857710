import { expect, test } from 'vitest';
import { contrast } from '../../../core/brand/palette.ts';
import { PERSON_COLOURS } from './person-colour.ts';

const DARK_SURFACE = '#1a2220';

// axe cannot judge these, since the style sheet draws the name.
test.each(PERSON_COLOURS)('a white name can be read on %s, and its caret shows on a dark page', (colour) => {
  expect(contrast(colour, '#ffffff')).toBeGreaterThanOrEqual(4.5);
  expect(contrast(colour, DARK_SURFACE)).toBeGreaterThanOrEqual(3);
});
