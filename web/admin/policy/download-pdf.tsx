import type { VersionDetail } from '../../server/api-types.ts';
import { download } from '../../ui/download.ts';
import { Notice } from '../../ui/feedback.tsx';
import { textIn } from '../../ui/form.tsx';
import { ActionDialog } from '../parts/action.tsx';
import { Check, Group } from '../parts/controls.tsx';
import { nameOfLanguage } from '../parts/words.ts';
import { pathOfVersion } from './policy-props.ts';

const PAPERS = { a4: ['A4', '210 × 297 mm'], letter: ['Letter', '8.5 × 11 in'] } as const;

interface Props {
  policyId: string;
  version: VersionDetail;
  onSaved(warnings: string[]): void;
}

export function DownloadPdf({ policyId, version, onSaved }: Props) {
  const { language } = version.text;
  async function save(fields: FormData) {
    const query = new URLSearchParams({ language, paper: textIn(fields, 'paper') });
    onSaved(await download(`${pathOfVersion(policyId, version.id)}/pdf?${query}`));
  }
  return (
    <ActionDialog label="Download PDF" title={`Version ${version.label} as a PDF`} confirm="Download" run={save}>
      {() => (
        <>
          <p class="soft small">
            The {nameOfLanguage(language)} text, with its approvals and revision history. It does not say who has
            signed.
          </p>
          <Group name="paper" label="Paper">
            {Object.entries(PAPERS).map(([paper, [label, hint]]) => (
              <Check
                key={paper}
                type="radio"
                name="paper"
                value={paper}
                label={label}
                hint={hint}
                defaultChecked={paper === version.paper}
              />
            ))}
          </Group>
        </>
      )}
    </ActionDialog>
  );
}

export function DownloadWarnings({ lead, warnings }: { lead: string; warnings: string[] }) {
  if (warnings.length === 0) return null;
  return (
    <div role="alert">
      <Notice tone="warning">
        <p>
          <strong>{lead}</strong>
        </p>
        {warnings.map((warning) => (
          <p key={warning}>{warning}</p>
        ))}
      </Notice>
    </div>
  );
}
