import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { PolicyText, TextAddress } from '../../server/api-types.ts';
import { type CarriedImage, type LinkToFile, PolicyDocument, textOf } from '../../ui/document.tsx';
import { useResource } from '../../ui/hooks.ts';
import { t } from '../../ui/language.ts';
import { linksFrom } from '../../ui/policy-links.tsx';
import { loadText, pathOf } from '../offline/copies.ts';
import { snapshot } from '../offline/state.ts';
import { AttachmentLink, Attachments, KeptImage, SaveAsPdf } from './files.tsx';
import { useKeptPlace } from './keep-place.ts';

/** With fewer sections, a table of contents is longer than what it saves. */
const FEWEST_LISTED = 3;

export const useText = (address: TextAddress) => useResource(pathOf(address), () => loadText(address));

export function PolicyBody({ policyId, versionId, text }: { policyId?: string; versionId: string; text: PolicyText }) {
  const library = snapshot.value?.policies;
  const PolicyLink = useMemo(() => linksFrom(policyId, library ?? [], '/policies'), [policyId, library]);
  const address = useMemo(() => ({ versionId, language: text.language }), [versionId, text]);
  const Picture = useMemo(
    () =>
      ({ hash, alt }: CarriedImage) => {
        const file = text.files.find((each) => each.hash === hash);
        return file ? <KeptImage address={address} file={file} alt={alt} /> : null;
      },
    [address, text],
  );
  const FileLink = useMemo(
    () =>
      ({ hash, children }: LinkToFile) => {
        const file = text.files.find((each) => each.hash === hash && each.use === 'attachment');
        return file ? (
          <AttachmentLink address={address} file={file}>
            {children}
          </AttachmentLink>
        ) : (
          children
        );
      },
    [address, text],
  );
  const place = useKeptPlace();
  return (
    <>
      <Contents text={text} />
      <div ref={place}>
        <Progress />
        <PolicyDocument text={text} Image={Picture} FileLink={FileLink} PolicyLink={PolicyLink} />
      </div>
      <Attachments address={address} files={text.files.filter(({ use }) => use === 'attachment')} />
      <SaveAsPdf address={address} />
    </>
  );
}

function Contents({ text }: { text: PolicyText }) {
  const sections = text.document.flatMap((node) =>
    typeof node !== 'string' && (node.tag === 'h2' || node.tag === 'h3') && textOf(node).trim() ? [node] : [],
  );
  if (sections.length < FEWEST_LISTED) return null;
  return (
    <details class="card contents no-print">
      <summary>{t('Contents')}</summary>
      <nav aria-label={t('Contents')}>
        <ol lang={text.language} dir="auto">
          {sections.map((section) => (
            <li key={section.attributes?.id} class={section.tag}>
              <a href={`#${section.attributes?.id}`}>{textOf(section)}</a>
            </li>
          ))}
        </ol>
      </nav>
    </details>
  );
}

/** How far down the text the reader is. It informs, and gates nothing. */
function Progress() {
  const bar = useRef<HTMLProgressElement>(null);
  useEffect(() => {
    function measure() {
      const box = bar.current?.parentElement?.getBoundingClientRect();
      if (bar.current && box)
        bar.current.value = box.top < 0 ? Math.min(1, -box.top / Math.max(1, box.height - innerHeight)) : 0;
    }
    addEventListener('scroll', measure, { passive: true });
    return () => removeEventListener('scroll', measure);
  }, []);
  // A screen reader knows where it is, and would otherwise report every scroll.
  return <progress ref={bar} class="reading-progress no-print" value={0} aria-hidden="true" tabIndex={-1} />;
}
