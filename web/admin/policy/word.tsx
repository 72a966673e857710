import type { UploadedRevision, VersionDetail } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { download } from '../../ui/download.ts';
import { ActionButton } from '../parts/action.tsx';
import { FileButton } from '../parts/file-button.tsx';
import { toast } from '../parts/toast.tsx';
import { pathOfPolicy, pathOfVersion } from './policy-props.ts';

interface Props {
  policyId: string;
  version: VersionDetail;
}

export function DownloadWord({ policyId, version, onSaved }: Props & { onSaved(warnings: string[]): void }) {
  const query = new URLSearchParams({ language: version.text.language });
  const save = async () => onSaved(await download(`${pathOfVersion(policyId, version.id)}/word?${query}`));
  return <ActionButton label="Download for Word" run={save} />;
}

export function UploadWord({ policyId, version, onDrafted }: Props & { onDrafted(): void }) {
  async function upload(file: File) {
    const query = new URLSearchParams({ name: file.name, language: version.text.language });
    const { versionId } = await api<UploadedRevision>(`${pathOfPolicy(policyId)}/draft/file?${query}`, file);
    if (!versionId) return toast('The file has no new edits, so nothing has changed.');
    toast('Saved as a draft. Check the changes.');
    onDrafted();
    scrollTo(0, 0);
  }
  return <FileButton label="Upload a Word file" accept=".docx,.pdf,.html,.htm" upload={upload} />;
}
