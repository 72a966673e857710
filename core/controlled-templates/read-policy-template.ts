import { actionsWhere } from '../access/actions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import type { TemplateRules } from '../templates/controlled.ts';
import { summaryOf, type TemplateSummary } from './read-templates.ts';
import { loadHeldTo, loadRequirements, loadTemplates, offeredFor } from './template-catalogue.ts';

export const POLICY_TEMPLATE_ACTIONS = ['move', 'detach'] as const;

export interface PolicyTemplate {
  /** The template, and the version of it that the document is held to. */
  template: (TemplateSummary & TemplateRules & { number: number }) | null;
  /** Those that the viewer may move it to. */
  choices: TemplateSummary[];
  actions: (typeof POLICY_TEMPLATE_ACTIONS)[number][];
}

export async function readPolicyTemplate(context: Context, policyId: string): Promise<PolicyTemplate> {
  const record = await requirePolicy(context, policyId, 'view');
  const { policy, viewer, working } = record;
  const db = context.store.read;
  const templates = await loadTemplates(db);
  const held = await loadHeldTo(db, policyId);
  const own = templates.find(({ id }) => id === held?.templateId);

  const isOpen = !record.isRetired && (working?.state ?? 'draft') === 'draft' && viewer.may('edit', policy);
  const maySteward = viewer.may('steward', policy);
  const choices = offeredFor(isOpen ? templates : [], policy.type).filter((template) =>
    held && template === own ? held.number < template.latest : !held || maySteward,
  );
  const isNeeded = (await loadRequirements(db)).includes(policy.type);
  return {
    template:
      own && held
        ? {
            ...summaryOf(own),
            number: held.number,
            markdown: held.markdown,
            requiredSections: held.requiredSections,
            requiredFields: held.requiredFields,
          }
        : null,
    choices: choices.map(summaryOf),
    actions: actionsWhere({ move: choices.length > 0, detach: Boolean(held && isOpen && maySteward && !isNeeded) }),
  };
}
