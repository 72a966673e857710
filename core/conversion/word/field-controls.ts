import { fieldToken } from '../../rich-text/field-token.ts';
import { child, setting, wordsIn, type Xml } from './xml-tree.ts';

/** With a field's key after it, the tag of the content control in which an exported file shows that field. */
export const CONTROL_TAG = 'ackord:';

/** Such a control comes back as its field, whatever it shows by then. An emptied one has been deleted. */
export function tokenOfControl(control: Xml): string | undefined {
  const tag = setting(child(control, 'sdtPr'), 'tag') ?? '';
  const key = tag.startsWith(CONTROL_TAG) ? tag.slice(CONTROL_TAG.length) : '';
  const content = child(control, 'sdtContent');
  const isShown = content && wordsIn({ ...content, children: content.children.filter(({ name }) => name !== 'del') });
  return /^\w{1,40}$/.test(key) && isShown ? fieldToken(key) : undefined;
}
