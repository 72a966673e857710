import type { Editor } from '@tiptap/core';
import { ApiError } from '../../../ui/request.ts';

export interface DialogProps {
  editor: Editor;
  onClose(): void;
}

/** Thrown by a dialog, it is shown at the field. */
export const faultAt = (field: string, detail: string) => new ApiError(422, { field, detail });
