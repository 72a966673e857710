import { useMemo, useState } from 'preact/hooks';
import type { DocumentNode, LinkTarget, VersionDetail, VersionStatus, VersionSummary } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { type CarriedImage, PolicyDocument } from '../../ui/document.tsx';
import { Badge, Loaded, type Tone } from '../../ui/feedback.tsx';
import { formatDayOf, formatSize } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { linksFrom } from '../../ui/policy-links.tsx';
import { Select } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { nameOfLanguage } from '../parts/words.ts';
import { ImportedBadge } from './commit-note.tsx';
import { DownloadPdf, DownloadWarnings } from './download-pdf.tsx';
import { OriginalFile } from './original.tsx';
import { pathOfPolicy, pathOfVersion, urlOfFile } from './policy-props.ts';
import { DownloadWord, UploadWord } from './word.tsx';

const STATUSES: Record<VersionStatus, [string, Tone]> = {
  draft: ['Draft', 'warning'],
  in_review: ['In review', 'warning'],
  approved: ['Approved', 'good'],
  scheduled: ['Scheduled', 'warning'],
  published: ['In force', 'good'],
  superseded: ['Superseded', 'plain'],
  withdrawn: ['Withdrawn', 'danger'],
  retired: ['Retired', 'plain'],
  rejected: ['Rejected', 'danger'],
  replaced: ['Earlier draft', 'plain'],
  discarded: ['Discarded', 'plain'],
};

export function StatusBadge({ version: { status } }: { version: Pick<VersionSummary, 'status'> }) {
  return <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>;
}

export function ApprovalBadge({ version: { approvalBasis, approvedAt } }: { version: VersionSummary }) {
  if (approvalBasis === 'bypass') return <Badge tone="danger">Approval bypassed</Badge>;
  if (approvalBasis === 'imported') return <span>No approval recorded</span>;
  if (!approvedAt) return null;
  return (
    <span>
      Approved {approvalBasis === 'elsewhere' && 'elsewhere '}on {formatDayOf(approvedAt)}
    </span>
  );
}

const linksToPolicy = (node: DocumentNode): boolean =>
  typeof node !== 'string' && (node.attributes?.policy !== undefined || node.children.some(linksToPolicy));

/** A text as a reader sees it. */
export function DrawnText({
  policyId,
  document,
  language,
}: {
  policyId: string;
  document: DocumentNode[];
  language: string;
}) {
  const text = useMemo(() => ({ document, language }), [document, language]);
  const Image = useMemo(
    () =>
      ({ hash, alt }: CarriedImage) => <img src={urlOfFile(policyId, hash)} alt={alt} />,
    [policyId],
  );
  const hasLinks = useMemo(() => document.some(linksToPolicy), [document]);
  const path = `${pathOfPolicy(policyId)}/link-targets`;
  const { data } = useResource(`${path} ${hasLinks}`, async () =>
    hasLinks ? api<{ targets: LinkTarget[] }>(path) : null,
  );
  const PolicyLink = useMemo(() => linksFrom(policyId, data?.targets ?? [], '/admin/policies'), [policyId, data]);
  return <PolicyDocument text={text} Image={Image} PolicyLink={PolicyLink} />;
}

/** `isPast` leaves out where the version stands today. With `onDrafted`, a file can be uploaded to revise it. */
export function VersionText({
  policyId,
  versionId,
  isPast,
  onDrafted,
}: {
  policyId: string;
  versionId: string;
  isPast?: boolean;
  onDrafted?(): void;
}) {
  const [chosen, setChosen] = useState<{ versionId: string; language: string }>();
  const [saved, setSaved] = useState<{ contentHash: string; lead: string; warnings: string[] }>();
  const query = chosen?.versionId === versionId ? `?language=${encodeURIComponent(chosen.language)}` : '';
  return (
    <Loaded resource={useResource<VersionDetail>(pathOfVersion(policyId, versionId) + query)}>
      {(version) => {
        const { text, languages } = version;
        const attachments = text.files.filter(({ use }) => use === 'attachment');
        const onSaved = (lead: string) => (warnings: string[]) =>
          setSaved({ contentHash: text.contentHash, lead, warnings });
        return (
          <>
            <OriginalFile policyId={policyId} version={version} />
            <section class="stack">
              <header class="head">
                <div class="cluster">
                  <h2>Text of version {version.label}</h2>
                  {!isPast && <StatusBadge version={version} />}
                  {version.isImported && <ImportedBadge />}
                </div>
                <div class="cluster text-tools">
                  {languages.length > 1 && (
                    <Select
                      name="language"
                      label="Language"
                      options={Object.fromEntries(languages.map((code) => [code, nameOfLanguage(code)]))}
                      value={text.language}
                      onChoose={(language) => setChosen({ versionId, language })}
                    />
                  )}
                  <DownloadPdf
                    policyId={policyId}
                    version={version}
                    onSaved={onSaved('The PDF is saved, but could not show everything.')}
                  />
                  <DownloadWord policyId={policyId} version={version} onSaved={onSaved('The Word file is saved.')} />
                  {onDrafted && <UploadWord policyId={policyId} version={version} onDrafted={onDrafted} />}
                </div>
              </header>
              {saved?.contentHash === text.contentHash && <DownloadWarnings {...saved} />}
              {text.description && (
                <p class="soft" dir="auto">
                  {text.description}
                </p>
              )}
              <DrawnText policyId={policyId} {...text} />
              {attachments.length > 0 && (
                <Section title="Attachments">
                  <ul class="lines">
                    {attachments.map(({ name, hash, size }) => (
                      <li key={name}>
                        <a href={urlOfFile(policyId, hash)} download>
                          {name}
                        </a>
                        <span class="soft small">{formatSize(size)}</span>
                      </li>
                    ))}
                  </ul>
                </Section>
              )}
              <SigningTerms version={version} />
            </section>
          </>
        );
      }}
    </Loaded>
  );
}

function SigningTerms({ version: { text, quiz, requiresTypedName } }: { version: VersionDetail }) {
  const terms = [
    ...text.clauses.map((clause) => `Tick: ${clause.text}`),
    ...quiz.map((question) => `Answer: ${question.text} (${question.options.join(' / ')})`),
    ...(requiresTypedName ? ['Type their name'] : []),
  ];
  if (terms.length === 0) return null;
  return (
    <Section title="To sign, a reader must">
      <ul class="lines small">
        {terms.map((term, index) => (
          <li key={index}>{term}</li>
        ))}
      </ul>
    </Section>
  );
}
