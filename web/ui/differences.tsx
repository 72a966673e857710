import './differences.css';
import type { Comparison } from '../server/api-types.ts';
import { spoken, t } from './language.ts';

export function DifferenceList({ language, differences }: Comparison) {
  return (
    <>
      {differences.map(({ heading, stretches }, index) => (
        <div key={index} class="difference" lang={language} dir="auto">
          {heading && <h3 class="section-title">{heading}</h3>}
          <p>{stretches.map(drawStretch)}</p>
        </div>
      ))}
    </>
  );
}

/** Screen readers mostly pass over `ins` and `del` in silence, so the change is also said in words. */
export function drawStretch({ text, change }: Comparison['differences'][number]['stretches'][number]) {
  if (!change) return text;
  const Mark = change === 'added' ? 'ins' : 'del';
  return (
    <Mark>
      <span class="unseen" lang={spoken.value.locale} dir="auto">
        {change === 'added' ? t('Added:') : t('Removed:')}{' '}
      </span>
      {text}
    </Mark>
  );
}
