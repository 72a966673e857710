import './paper.css';
import { useLocation } from 'preact-iso';
import type { PaperForm } from '../../server/api-types.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { PageHead } from '../parts/layout.tsx';
import { pathOfPolicy, urlOfFile } from '../policy/policy-props.ts';
import { DrawnText } from '../policy/version-text.tsx';
import { LanguageChoice, pathOfForm } from './form-choices.tsx';

const attachmentsOf = ({ text }: PaperForm) => text.files.filter(({ use }) => use === 'attachment');

export function PrintedForm({ id = '' }: { id?: string }) {
  const { query, route } = useLocation();
  const { obligationId, language } = query;
  return (
    <Loaded resource={useResource<PaperForm>(pathOfForm(id, { obligationId, language }))}>
      {(form) => (
        <>
          <div class="stack loose no-print">
            <Back href={`/admin${pathOfPolicy(id)}/people`}>The policy’s people</Back>
            <PageHead title="Paper form" about="When it comes back signed, record it with its scan.">
              <button type="button" class="button primary" onClick={() => print()}>
                Print
              </button>
            </PageHead>
            <div class="cluster">
              <LanguageChoice
                form={form}
                onChoose={(choice) =>
                  route(`/admin${pathOfForm(id, { obligationId, language: choice.language })}`, true)
                }
              />
            </div>
            {attachmentsOf(form).map(({ name, hash }) => (
              <Notice key={name} tone="warning">
                Print{' '}
                <a href={urlOfFile(id, hash)} download>
                  {name}
                </a>{' '}
                too. It is part of what is signed.
              </Notice>
            ))}
          </div>
          <Sheet policyId={id} form={form} />
        </>
      )}
    </Loaded>
  );
}

function Sheet({ policyId, form }: { policyId: string; form: PaperForm }) {
  const { organization, locale, text, quiz, statements, words, signerName, childName } = form;
  const attachments = attachmentsOf(form).map(({ name }) => name);
  const lines = [
    [words.name, signerName],
    [words.child, childName],
    [words.signature, null],
    [words.date, null],
  ].filter(([label]) => label);
  return (
    <article class="paper-sheet" lang={locale} dir={locale === 'ar' ? 'rtl' : 'ltr'}>
      <header>
        <strong dir="auto">{organization}</strong>
        <span>{words.version}</span>
      </header>
      <h2 lang={text.language} dir="auto">
        {text.title}
      </h2>
      {text.document.length > 0 && <DrawnText policyId={policyId} {...text} />}
      {attachments.length > 0 && (
        <p>
          {words.attachments} <bdi>{attachments.join(', ')}</bdi>
        </p>
      )}
      {quiz.map(({ text, options }, index) => (
        <Boxes key={index} label={text} choices={options} />
      ))}
      <section class="signing">
        <h3>{words.heading}</h3>
        <Boxes label={words.clauses} choices={text.clauses.map((clause) => clause.text)} />
        {statements.length > 1 ? (
          <Boxes label={words.choose} choices={statements.map((each) => each.text)} />
        ) : (
          <p>{statements[0]?.text}</p>
        )}
        <dl>
          {lines.map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <p class="fingerprint">
          {words.version} · {words.fingerprint} <bdi>{text.contentHash}</bdi>
        </p>
      </section>
    </article>
  );
}

function Boxes({ label, choices }: { label: string; choices: string[] }) {
  if (choices.length === 0) return null;
  return (
    <div class="boxes">
      <p dir="auto">{label}</p>
      <ul>
        {choices.map((choice, index) => (
          <li key={index} dir="auto">
            {choice}
          </li>
        ))}
      </ul>
    </div>
  );
}
