import './paper.css';
import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { LetterSheet } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Moment } from '../../ui/feedback.tsx';
import { Back, Title } from '../../ui/frame.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import { ActionButton } from '../parts/action.tsx';
import { PageHead } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';

/** The only copy of the codes. It is never stored, and goes when the screen is left. */
const made = signal<{ letters: LetterSheet[]; from: string } | null>(null);

interface Order {
  people: string[];
  policyId?: string;
}

export function useLetterMaker() {
  const { url, route } = useLocation();
  return async (order: Order) => {
    made.value = { ...(await api<{ letters: LetterSheet[] }>('/letters', order)), from: url };
    route('/admin/letters');
  };
}

export function MakeLetters({ label, look, ...order }: Order & { label: string; look?: 'primary' }) {
  const make = useLetterMaker();
  return <ActionButton label={label} look={look} run={() => make(order)} />;
}

export function Letters() {
  useEffect(
    () => () => {
      made.value = null;
    },
    [],
  );
  if (!made.value) {
    return (
      <Moment icon="info">
        <Title>These letters are no longer here</Title>
        <p class="soft">
          Their codes are shown only once. If you did not print them, make them again from the policy’s Paper view.
        </p>
        <a class="button primary" href="/admin/policies">
          Go to the policies
        </a>
      </Moment>
    );
  }
  const { letters, from } = made.value;
  return (
    <>
      <div class="stack loose no-print">
        <Back href={from}>Back</Back>
        <PageHead
          title={`${plural(letters.length, 'letter')} to print`}
          about="Print before you leave this page, because the codes are not shown again. Whoever has a letter can sign with it, so hand it over in person or sealed."
        >
          <button type="button" class="button primary" onClick={() => print()}>
            Print
          </button>
        </PageHead>
      </div>
      {letters.map((letter) => (
        <Letter key={letter.code} letter={letter} />
      ))}
    </>
  );
}

function Letter({
  letter: { organization, locale, link, address, code, policies, words, more },
}: {
  letter: LetterSheet;
}) {
  return (
    <article class="paper-sheet letter" lang={locale} dir={locale === 'ar' ? 'rtl' : 'ltr'}>
      <header>
        <strong dir="auto">{organization}</strong>
        <span>{words.date}</span>
      </header>
      <h2>{words.heading}</h2>
      <p>{words.greeting}</p>
      <p>{words.ask}</p>
      <ul>
        {policies.map(({ title, due }, index) => (
          <li key={index}>
            <strong>{title}</strong>
            {due && ` · ${due}`}
          </li>
        ))}
        {more && <li>{more}</li>}
      </ul>
      <div class="way-in">
        <QrCode text={link} label={words.scan} />
        <div>
          <p>
            <strong>{words.scan}</strong>
          </p>
          <p>
            {words.type} <code dir="ltr">{address}</code>
          </p>
          <p>
            {words.code} <code dir="ltr">{code}</code>
          </p>
        </div>
      </div>
      <p>{words.terms}</p>
      <p>{words.help}</p>
    </article>
  );
}
