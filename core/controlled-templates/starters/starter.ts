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

const CONTROL_TABLE = `| Code | Version | Owner | In effect from |
| --- | --- | --- | --- |
| {{protocol_code}} | {{version}} | {{owner}} | {{effective_date}} |`;

export function starter(about: Omit<Starter, keyof TemplateRules>, parts: Part[]): Starter {
  const sections = parts.map(([heading, , note, text]) =>
    [`## ${heading}`, `> **${NOTE_LABEL}** ${note}`, ...(text ? [text] : [])].join('\n\n'),
  );
  return {
    ...about,
    id: `starter-${about.id}`,
    markdown: [CONTROL_TABLE, ...sections].join('\n\n'),
    requiredSections: parts.filter(([, need]) => need === 'required').map(([heading]) => heading),
    requiredFields: ['owner'],
  };
}
