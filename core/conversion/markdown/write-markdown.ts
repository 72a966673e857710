import { toMdast } from 'hast-util-to-mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';
import type { RichText } from '../extraction.ts';

export const writeMarkdown = ({ body }: RichText): string =>
  toMarkdown(toMdast(body), { extensions: [gfmToMarkdown()] });
