import type { Editor } from '@tiptap/core';
import type { FormProps } from './form-props.ts';

/** What each panel beside the text is given. The texts are not in `form`: ask `markdownOf`, and write through `editor`. */
export interface PanelProps extends FormProps {
  /** The editor of the text in `language`, once it has loaded. */
  editor: Editor | null;
  /** The language of the text that the person is working in. */
  language: string;
  /** Nothing can be changed: the draft is in review or approved, or the person may no longer edit it. */
  isFrozen: boolean;
  /** The text in `language` as it stands now. */
  markdownOf(): string;
}
