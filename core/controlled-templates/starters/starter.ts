import type { PolicyKind } from '../../../db/schema/policies.ts';
import type { TemplateRules } from '../../templates/controlled.ts';
import { NOTE_LABEL } from '../../templates/guidance.ts';

/** A template that comes with Ackord. Its first use stores it, so rewording one here changes no document's template. */
export interface Starter extends TemplateRules {
  id: string;
  type: string;
  name: string;
  description: string;
  kind: PolicyKind;
}

type Part = [heading: string, need: 'required' | 'optional', note: string, text?: string];

/** A line and not a table, which would be too wide for a phone. */
const OPENING = '{{protocol_code}}, version {{version}}, in effect from {{effective_date}}. Owner: {{owner}}.';

export function starter(about: Omit<Starter, keyof TemplateRules>, parts: Part[]): Starter {
  const sections = parts.map(([heading, , note, text]) =>
    [`## ${heading}`, `> **${NOTE_LABEL}** ${note}`, ...(text ? [text] : [])].join('\n\n'),
  );
  return {
    ...about,
    id: `starter-${about.id}`,
    markdown: [OPENING, ...sections].join('\n\n'),
    requiredSections: parts.filter(([, need]) => need === 'required').map(([heading]) => heading),
    requiredFields: ['owner'],
  };
}
