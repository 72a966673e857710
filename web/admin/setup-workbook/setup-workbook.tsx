import './setup-workbook.css';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { SetupReport } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Icon } from '../../ui/icon.tsx';
import { ApiError } from '../../ui/request.ts';
import { frame, loadFrame, may } from '../console-frame.ts';
import { ActionButton } from '../parts/action.tsx';
import { FileButton } from '../parts/file-button.tsx';
import { Section } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { SettingsHead } from '../settings/settings-head.tsx';
import { Entries, type SheetFinding, SheetFindings } from './entries.tsx';

type Step = { file: File } & ({ faults: SheetFinding[] } | { report: SetupReport; isLoaded: boolean });

const send = (file: File, query: Record<string, string>) =>
  api<SetupReport>(`/setup-workbook?${new URLSearchParams({ name: file.name, ...query })}`, file);

async function preview(chosen: File): Promise<Step> {
  // A copy, so that what is loaded is what was previewed, even if the file is saved again meanwhile.
  const file = new File([await chosen.arrayBuffer()], chosen.name);
  try {
    return { file, report: await send(file, { dryRun: 'true' }), isLoaded: false };
  } catch (error) {
    if (error instanceof ApiError && error.problem.faults) return { file, faults: error.problem.faults };
    throw error;
  }
}

export function SetupWorkbook() {
  const [step, setStep] = useState<Step>();
  const units = frame.value.hasSchools ? 'organizations and schools' : 'organizations';
  async function choose(file: File) {
    setStep(undefined);
    setStep(await preview(file));
  }
  return (
    <>
      <SettingsHead
        title="Setup workbook"
        about={`One spreadsheet sets up your ${units}, categories, document types, fields and code patterns.`}
      />
      {may('manage_installation') ? (
        <div class="workbook-steps">
          <Section title="1. Fill in a workbook">
            <p class="soft">Open it in Excel or LibreOffice. Its first sheet explains each column.</p>
            <div class="cluster">
              <a class="button" href="/api/v1/setup-workbook?example=true" download>
                <Icon name="download" /> A filled example
              </a>
              <a class="button" href="/api/v1/setup-workbook" download>
                <Icon name="download" /> Your current setup
              </a>
            </div>
          </Section>
          <Section title="2. Check it, then load it">
            <p class="soft">You see what it would do first. A workbook adds and changes, and never deletes.</p>
            <div class="cluster">
              <FileButton label="Choose a workbook" accept=".xlsx" upload={choose} />
            </div>
          </Section>
        </div>
      ) : (
        <Notice>Only a system administrator can use the setup workbook.</Notice>
      )}
      {step && <Outcome step={step} onStep={setStep} />}
    </>
  );
}

function Outcome({ step, onStep }: { step: Step; onStep(step: Step): void }) {
  const panel = useRef<HTMLDivElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new step is announced
  useEffect(() => panel.current?.focus(), [step]);
  return (
    <div ref={panel} class="stack import-panel" tabIndex={-1}>
      {'faults' in step ? (
        <Section title={`“${step.file.name}” cannot be loaded yet`}>
          <Notice tone="danger">
            Nothing was changed. Mend {plural(step.faults.length, 'fault')}, save the workbook, and choose it again.
          </Notice>
          <SheetFindings findings={step.faults} fileName={step.file.name} />
        </Section>
      ) : (
        <Report {...step} onStep={onStep} />
      )}
    </div>
  );
}

function Report({
  file,
  report,
  isLoaded,
  onStep,
}: Extract<Step, { isLoaded: boolean }> & { onStep(step: Step): void }) {
  const { entries, warnings, obligations, revision } = report;
  const changes = entries.filter(({ outcome }) => outcome !== 'unchanged').length;
  async function load() {
    const loaded = await send(file, { revision: String(revision) });
    await loadFrame();
    onStep({ file, report: loaded, isLoaded: true });
  }
  return (
    <Section title={isLoaded ? `What “${file.name}” did` : `What “${file.name}” would do`}>
      {isLoaded && (
        <Notice tone="good">
          The workbook is loaded. <a href="/admin/settings/document-types">See the document types</a>.
        </Notice>
      )}
      {changes === 0 && <Notice>Everything is already as the workbook says, so there is nothing to load.</Notice>}
      {obligations.opened + obligations.closed > 0 && (
        <Notice tone="warning">
          Units move, which opens {plural(obligations.opened, 'request')} to sign and closes {obligations.closed}.
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warning">
          <SheetFindings findings={warnings} fileName={file.name} />
        </Notice>
      )}
      <Entries entries={entries} />
      {!isLoaded && changes > 0 && (
        <div class="cluster">
          <ActionButton label={`Load ${plural(changes, 'change')}`} look="primary" run={load} />
          <span class="soft small">Nothing has changed yet.</span>
        </div>
      )}
    </Section>
  );
}
