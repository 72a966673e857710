import { useState } from 'preact/hooks';
import type { Images } from '../rich-text-props.ts';
import type { DialogName } from '../toolbar/tool.ts';
import type { DialogProps } from './dialog-props.ts';
import { AddImage, DescribeImage, selectedImage } from './image-dialog.tsx';
import { LinkDialog } from './link-dialog.tsx';
import { StartDialog, TableDialog } from './number-dialogs.tsx';
import { ShortcutsDialog } from './shortcuts-dialog.tsx';

/** A dialog that waits its turn. Several images can be dropped at once, and each is asked about. */
export interface Question {
  id: number;
  name: DialogName;
  file?: File;
}

const DIALOGS = { link: LinkDialog, table: TableDialog, start: StartDialog, help: ShortcutsDialog };

const stop = (event: Event) => event.stopPropagation();

export function Asking({
  question: { name, file },
  images,
  ...props
}: DialogProps & { question: Question; images?: Images }) {
  const [isNewImage] = useState(() => file !== undefined || !selectedImage(props.editor));
  const Shown = name === 'image' ? DescribeImage : DIALOGS[name];
  return (
    // The editor is usually inside a form, which has no business with the dialog's.
    <div onSubmit={stop} onInput={stop}>
      {name === 'image' && isNewImage && images ? (
        <AddImage {...props} images={images} given={file} />
      ) : (
        <Shown {...props} />
      )}
    </div>
  );
}
