import { useState } from 'preact/hooks';
import type { TemplateDetail, TemplateList, TemplateSummary } from '../../server/api-types.ts';
import { PolicyDocument } from '../../ui/document.tsx';
import { useResource } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { Check, Group } from '../parts/controls.tsx';
import { pathOfTemplate } from './paths.ts';

/** Until someone picks, it is the type's first template in the document's language. Null is a blank page. */
export function useTemplateChoice(list: TemplateList, type: string, language: string) {
  const [picked, pick] = useState<string | null>();
  const key = type.trim().toLowerCase();
  const offered = list.items.filter((template) => template.type === key && !template.isRetired);
  const isRequired = list.types.some((each) => each.key === key && each.requiresTemplate);
  const usual = offered.find((template) => template.language === language) ?? (isRequired ? offered[0] : undefined);
  const chosen = picked === null && !isRequired ? undefined : (offered.find(({ id }) => id === picked) ?? usual);
  return { offered, isRequired, chosen, pick };
}

export function TemplateChoice({
  offered,
  isRequired,
  chosen,
  pick,
  error,
}: ReturnType<typeof useTemplateChoice> & { error?: ApiError }) {
  if (offered.length === 0) return null;
  return (
    <Group name="template" label="Start from" error={error}>
      {offered.map((template) => (
        <Check
          key={template.id}
          type="radio"
          name="template"
          label={template.name}
          hint={template.description || undefined}
          checked={template === chosen}
          onCheck={() => pick(template.id)}
        />
      ))}
      {!isRequired && (
        <Check type="radio" name="template" label="A blank page" checked={!chosen} onCheck={() => pick(null)} />
      )}
      {chosen && <Glimpse template={chosen} />}
    </Group>
  );
}

function Glimpse({ template: { id, name, language } }: { template: TemplateSummary }) {
  const { data, error } = useResource<TemplateDetail>(pathOfTemplate(id));
  const labels = data?.fields.filter(({ key }) => data.version.requiredFields.includes(key)).map(({ label }) => label);
  const required = Object.entries({ sections: data?.version.requiredSections, fields: labels })
    .flatMap(([what, names]) => (names?.length ? `Required ${what}: ${names.join(', ')}.` : []))
    .join(' ');
  return (
    <div class="stack tight">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard */}
      <section class="glimpse template-text" tabIndex={0} aria-label={`The text of ${name}`}>
        {data && <PolicyDocument text={{ document: data.version.document, language }} />}
      </section>
      <p class="soft small">{error?.message ?? required}</p>
    </div>
  );
}
