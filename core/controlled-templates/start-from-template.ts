import { eq } from 'drizzle-orm';
import type { Transaction } from '../../db/store.ts';
import type { Context } from '../context.ts';
import { invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import type { Policy } from '../policies/policy-record.ts';
import { quoted } from '../text.ts';
import {
  holdTemplate,
  loadHeldTo,
  loadRequirements,
  loadTemplates,
  loadTemplateVersion,
  offeredFor,
  requireInUse,
  type Template,
} from './template-catalogue.ts';

export function requireSuitable(template: Template, type: string): void {
  requireInUse(template);
  if (template.type === type) return;
  const message = `${quoted(template.name)} is a template for the type ${quoted(template.type)}, not ${quoted(type)}. Choose another, or change the type.`;
  throw invalid('template_of_another_type', message, { field: 'template' });
}

export const templateNeeded = (type: string) =>
  invalid('template_needed', `A document of the type ${quoted(type)} must have a template. Choose one.`, {
    field: 'template',
  });

/** Holds a document to a template's latest version, or to none. The caller has checked that it may. */
export async function recordTemplate(
  tx: Transaction,
  context: Context,
  policyId: string,
  template: Template | null,
): Promise<void> {
  const { policyTemplates } = tx.tables;
  const held = await loadHeldTo(tx, policyId);
  const link = template && { templateId: template.id, number: template.latest };
  if (held?.templateId === link?.templateId && held?.number === link?.number) return;
  await tx.delete(policyTemplates).where(eq(policyTemplates.policyId, policyId));
  if (link) await tx.insert(policyTemplates).values({ policyId, ...link });
  await audit(tx, context, {
    action: 'policy.template_changed',
    objectId: policyId,
    before: held && { templateId: held.templateId, number: held.number },
    after: template && { ...link, name: template.name },
  });
}

/**
 * Puts a new document on a template, and returns what it starts with. Null asks for a blank one. A caller that does
 * not say gets a blank one too, or the type's first template where one is required, so that no script is turned away.
 */
export async function startFromTemplate(
  tx: Transaction,
  context: Context,
  { id: policyId, type }: Policy,
  chosen: string | null | undefined,
): Promise<(Pick<Template, 'kind' | 'language'> & { markdown: string }) | undefined> {
  if (!chosen && !(await loadRequirements(tx)).includes(type)) return undefined;
  const id = chosen === undefined ? offeredFor(await loadTemplates(tx), type)[0]?.id : chosen;
  if (!id) throw templateNeeded(type);
  const template = await holdTemplate(tx, context, id);
  requireSuitable(template, type);
  await recordTemplate(tx, context, policyId, template);
  const { markdown } = await loadTemplateVersion(tx, id, template.latest);
  return { kind: template.kind, language: template.language, markdown };
}
