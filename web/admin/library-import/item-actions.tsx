import type { ShownItem } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { ActionButton } from '../parts/action.tsx';
import { FileButton } from '../parts/file-button.tsx';
import { DOCUMENTS } from './chosen-files.ts';
import { nameIn, pathOfItem } from './words.ts';

export interface ItemProps<Item = ShownItem> {
  batchId: string;
  item: Item;
  onChange(): void;
}

export const skip = (batchId: string, { id, revision }: ShownItem) =>
  api(`${pathOfItem(batchId, id)}/skip`, { revision });

export function SkipOrReplace({ batchId, item, onChange }: ItemProps) {
  const name = nameIn(item.path);
  const replace = (file: File) => {
    const query = new URLSearchParams({ name: file.name, revision: String(item.revision) });
    return api(`${pathOfItem(batchId, item.id)}/replacement?${query}`, file).then(onChange);
  };
  return (
    <>
      {item.actions.includes('replace') && (
        <FileButton label="Replace" about={name} accept={DOCUMENTS} upload={replace} />
      )}
      {item.actions.includes('skip') && (
        <ActionButton
          label="Skip"
          about={name}
          done={`Skipped ${name}.`}
          run={() => skip(batchId, item).then(onChange)}
        />
      )}
    </>
  );
}
