import type { Reader } from '../../db/store.ts';
import { requirePolicy, requirePower, type Viewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { compareTexts, type Difference } from '../documents/compare.ts';
import { conflict } from '../errors.ts';
import { checkpointDraft } from '../live-drafts/checkpoint-draft.ts';
import { findWriters } from '../live-drafts/unsaved-edits.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { loadContent, startingVersionOf } from '../policies/load-content.ts';
import { type PolicyRecord, requireNotRetired, type Version } from '../policies/policy-record.ts';
import { readDraft, saveDraft } from '../policies/save-draft.ts';
import { addMissingSections } from '../templates/add-sections.ts';
import { outlineOf } from '../templates/controlled.ts';
import { checkGuidance } from '../templates/guidance.ts';
import { sectionKeyOf } from '../templates/match-sections.ts';
import { readTemplate } from './read-templates.ts';
import { recordTemplate, requireSuitable, templateNeeded } from './start-from-template.ts';
import {
  holdTemplate,
  loadHeldTo,
  loadRequirements,
  loadTemplateVersion,
  requireTemplate,
  type TemplateVersion,
} from './template-catalogue.ts';
import { gapsAgainst } from './template-gaps.ts';
import { drawTemplate } from './template-text.ts';

export interface MovePreview {
  /** The version that it would be on. */
  number: number;
  /** What was said of each version since its own. */
  notes: { number: number; note: string }[];
  /** Sections by name, then fields by label. */
  nowRequired: string[];
  noLongerRequired: string[];
  /** From its version of the same template. */
  differences: Difference[];
  /** The required sections that its text lacks, and that can be added. */
  missingSections: string[];
  /** What would block its text as it stands. */
  gaps: string[];
  /** It has no draft, so adding sections would begin one. */
  startsAmendment: boolean;
}

/** Any author may take up a template, or its next version. Leaving one could be a way round it, so that is for owners. */
async function requireMovable(db: Reader, record: PolicyRecord & { viewer: Viewer }, to: string | null) {
  requireNotRetired(record);
  const held = await loadHeldTo(db, record.policy.id);
  if (held && held.templateId !== to) requirePower(record.viewer, 'steward', record.policy);
  const version = startingVersionOf(record);
  if (!version) throw new Error('A policy has no version.');
  if (version.state === 'in_review' || version.state === 'approved')
    throw conflict('under_review', 'It has been sent for approval. Recall it, or move it once it is published.');
  return { held, version };
}

export async function previewMove(context: Context, policyId: string, templateId: string): Promise<MovePreview> {
  const record = await requirePolicy(context, policyId, 'edit');
  const db = context.store.read;
  const { held, version } = await requireMovable(db, record, templateId);
  requireSuitable(await requireTemplate(db, templateId), record.policy.type);
  const { version: target, history, fields } = await readTemplate(context, templateId);
  const earlier = held?.templateId === templateId ? held : undefined;
  const labelOf = (key: string) => fields.find((field) => field.key === key)?.label ?? key;
  const onlyIn = (one?: Pick<TemplateVersion, 'requiredSections' | 'requiredFields'>, other?: typeof one) => [
    ...(one?.requiredSections ?? []).filter(
      (name) => !other?.requiredSections.some((each) => sectionKeyOf(each) === sectionKeyOf(name)),
    ),
    ...(one?.requiredFields ?? []).filter((key) => !other?.requiredFields.includes(key)).map(labelOf),
  ];
  const comparable = (markdown: string) => ({
    title: '',
    clauses: [],
    files: [],
    document: drawTemplate(markdown, fields),
  });
  return {
    number: target.number,
    notes: history
      .filter(({ number }) => earlier && number > earlier.number)
      .map(({ number, note }) => ({ number, note })),
    nowRequired: onlyIn(target, held),
    noLongerRequired: onlyIn(held, target),
    differences: earlier ? compareTexts(comparable(earlier.markdown), comparable(target.markdown)) : [],
    missingSections: addMissingSections(target, (await loadContent(db, version)).markdown).added,
    gaps: await gapsAgainst(db, target, record, version),
    startsAmendment: !record.working && record.lastPublished !== undefined,
  };
}

export interface Move {
  /** Null takes the document off its template. */
  template: string | null;
  /** The version that was previewed. If there is a later one by now, the move is refused. */
  number?: number;
  /** Adds the missing required sections to the draft, or to a new one. */
  addsSections?: boolean;
}

/** Holds a document to a template's latest version. What is published, and what is written, stay as they are. */
export async function moveToTemplate(outside: Context, policyId: string, move: Move): Promise<void> {
  await requirePolicy(outside, policyId, 'edit');
  // What is being typed may hold the very section that would be added, or guidance that would go unchecked.
  const readsText = move.addsSections || move.template === null;
  if (readsText && (await findWriters(outside.store.read, policyId)).length > 0)
    await checkpointDraft(outside, policyId);
  await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, 'edit');
    const { held, version } = await requireMovable(tx, record, move.template);
    if (move.template === null) {
      if (held) await requireDetachable(tx, record, held, version);
      return recordTemplate(tx, context, policyId, null);
    }
    const template = await holdTemplate(tx, context, move.template);
    requireSuitable(template, record.policy.type);
    if ((move.number ?? template.latest) !== template.latest)
      throw conflict('changed_meanwhile', `The template is at version ${template.latest} by now. Look at it again.`);
    await recordTemplate(tx, context, policyId, template);
    if (!move.addsSections) return;
    const form = await readDraft(context, policyId);
    const rules = await loadTemplateVersion(tx, template.id, template.latest);
    const { markdown, added } = addMissingSections(rules, form.original.markdown);
    if (added.length > 0) await saveDraft(context, policyId, { ...form, original: { ...form.original, markdown } });
  });
}

/** With no template, nothing would stop its guidance from being published. */
async function requireDetachable(db: Reader, { policy }: PolicyRecord, held: TemplateVersion, version: Version) {
  if ((await loadRequirements(db)).includes(policy.type)) throw templateNeeded(policy.type);
  const content = await loadContent(db, version);
  const texts = [content, ...content.translations];
  if (texts.some(({ markdown }) => checkGuidance(outlineOf(held.markdown), outlineOf(markdown)).length > 0))
    throw conflict('guidance_left', 'The text still has the template’s drafting notes or blanks. Remove them first.');
}
