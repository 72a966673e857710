import type { IStylesOptions } from 'docx';
import { directionOfLanguage } from '../../pdf/typeset/words.ts';

// Lengths are in twentieths of a point, and sizes of type in half points.

export const INDENT = 480;

const MONOSPACE = 'Consolas';
const SOFT = '595959';

const BAR = { style: 'single', size: 18, space: 8, color: 'BFC5CC' } as const;

const heading = (level: number, size: number, italics = false) => ({
  run: { size, bold: true, italics, color: '1F2933' },
  paragraph: { outlineLevel: level - 1, keepNext: true, spacing: { before: level === 1 ? 360 : 240, after: 120 } },
});

const style = (name: string) => ({ id: name.replaceAll(' ', ''), name, basedOn: 'Normal', quickFormat: true });

/** Word's own names where it has them, so that its navigation, its contents and other programs know them. */
export const stylesFor = (language: string): IStylesOptions => ({
  default: {
    document: {
      run: { font: 'Calibri', size: 22, language: { value: language, bidirectional: language, eastAsia: language } },
      paragraph: { spacing: { after: 140, line: 264, lineRule: 'auto' } },
    },
    title: { run: { size: 48, bold: true }, paragraph: { keepNext: true, spacing: { after: 280 } } },
    heading1: heading(1, 32),
    heading2: heading(2, 27),
    heading3: heading(3, 24),
    heading4: heading(4, 22),
    heading5: heading(5, 22, true),
    listParagraph: { paragraph: { spacing: { after: 80 } } },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    // Less indented than a list's text, so that it is not taken for more of an item above it.
    {
      ...style('Quote'),
      run: { color: SOFT },
      paragraph: {
        indent: { left: 300, right: 300 },
        border: directionOfLanguage(language) === 'ltr' ? { left: BAR } : undefined,
      },
    },
    {
      ...style('HTML Preformatted'),
      run: { font: MONOSPACE, size: 19, noProof: true },
      paragraph: { contextualSpacing: true, shading: { fill: 'F3F4F6' } },
    },
    { ...style('Caption'), run: { italics: true }, paragraph: { keepNext: true } },
    { ...style('Definition Term'), run: { bold: true }, paragraph: { keepNext: true, spacing: { after: 40 } } },
    { ...style('Table Text'), run: { size: 20 }, paragraph: { spacing: { before: 40, after: 40 } } },
    { ...style('Table Heading'), basedOn: 'TableText', run: { bold: true } },
    { ...style('Header'), run: { size: 18, color: SOFT } },
    { ...style('Footer'), run: { size: 18, color: SOFT } },
  ],
  characterStyles: [{ id: 'HTMLCode', name: 'HTML Code', run: { font: MONOSPACE, size: 20, noProof: true } }],
});
