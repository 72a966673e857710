import type { Report as Figures, PolicyOverview } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { useResource } from '../../ui/hooks.ts';
import { AUDIT_PAGE, pageAsOf } from '../history/paths.ts';
import { InheritedPolicies } from '../library/inherited.tsx';
import { PageHead } from '../parts/layout.tsx';
import { Picker } from '../parts/picker.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { useFilters } from './filters.ts';
import { Report } from './report.tsx';
import { StillAsking } from './still-asking.tsx';

export function Reports() {
  const state = useFilters();
  const id = state.filters.policy;
  const chosen = useResource(id ?? '', async () => (id ? api<PolicyOverview>(pathOfPolicy(id)) : null));
  const policy = chosen.data;
  const everything = useResource<Figures>('/reports/completion').data;
  return (
    <>
      <PageHead
        title="Reports"
        about={
          id
            ? 'A child counts once, however many people may sign.'
            : 'Every policy that you oversee. A person counts once for each policy.'
        }
      >
        <a class="button" href="/admin/reports/controls">
          Controls
        </a>
        <a class="button" href="/admin/reports/templates">
          Templates
        </a>
        <a class="button" href={pageAsOf(undefined, id)}>
          Any date
        </a>
        {everything?.actions.includes('export_records') && (
          <a class="button" href={AUDIT_PAGE}>
            Audit log
          </a>
        )}
        {everything?.actions.includes('export_records') && (
          <a class="button" href="/admin/reports/records">
            Download records
          </a>
        )}
        {everything?.actions.includes('export_pack') && (
          <a class="button" href="/admin/reports/pack">
            Auditor’s pack
          </a>
        )}
      </PageHead>
      <div class="policy-choice">
        <Picker<PolicyOverview>
          name="policy"
          label={id ? 'Policy' : 'Report on one policy'}
          chosen={id ? [{ id, name: policy?.title ?? (chosen.error ? 'Unknown policy' : '…') }] : []}
          onChange={([next]) => state.change({ policy: next?.id })}
          source="/policies"
          offer={({ id, title, schoolName, organizationName, actions }) =>
            actions.includes('see_people') ? { id, name: title, detail: schoolName ?? organizationName } : null
          }
          noneFound="No policy that you oversee matches."
        />
      </div>
      {policy && <StillAsking policy={policy} reload={chosen.reload} />}
      <Report state={state} round={policy?.isAsking ? String(policy.completion.total) : ''} />
      {!id && <InheritedPolicies />}
    </>
  );
}
