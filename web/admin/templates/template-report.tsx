import { useState } from 'preact/hooks';
import type { Page, TemplateReportRow, TemplateStanding } from '../../server/api-types.ts';
import { Badge, Loaded, Notice, type Tone } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Select } from '../parts/controls.tsx';
import { PageHead } from '../parts/layout.tsx';
import { TEMPLATES_PAGE } from './paths.ts';

const STANDINGS: Record<TemplateStanding, [string, Tone]> = {
  behind: ['Behind', 'warning'],
  retired: ['Template retired', 'warning'],
  other_type: ['Template of another type', 'warning'],
  incomplete: ['Published text lacks sections', 'warning'],
  none: ['No template', 'plain'],
  current: ['Up to date', 'good'],
};

const VIEWS = { behind: 'Behind', none: 'On no template', current: 'Up to date' };
type View = keyof typeof VIEWS;

const viewOf = ({ standing }: TemplateReportRow): View =>
  standing === 'none' || standing === 'current' ? standing : 'behind';

export function TemplateReport() {
  const resource = useResource<Page<TemplateReportRow>>('/reports/templates');
  return (
    <>
      <Back href="/admin/reports">Reports</Back>
      <PageHead
        title="Documents and their templates"
        about="A document stays on its template’s version until someone moves it, on the document’s own page."
      >
        <a class="button" href={TEMPLATES_PAGE}>
          Templates
        </a>
        <a class="button" href="/api/v1/reports/templates/export" download>
          Download CSV
        </a>
      </PageHead>
      <Loaded resource={resource}>{({ items }) => <Rows rows={items} />}</Loaded>
    </>
  );
}

function Rows({ rows }: { rows: TemplateReportRow[] }) {
  const [view, setView] = useState<View>('behind');
  const among = (wanted: string) => rows.filter((row) => viewOf(row) === wanted);
  const options = Object.entries(VIEWS).map(([name, label]) => [name, `${label} (${among(name).length})`]);
  return (
    <>
      <div class="pairs">
        <Select<View> name="view" label="Show" options={Object.fromEntries(options)} value={view} onChoose={setView} />
      </div>
      {among(view).length === 0 ? (
        <Notice>None of the documents that you can see is {VIEWS[view].toLowerCase()}.</Notice>
      ) : (
        <div class="card">
          <ul class="lines">
            {among(view).map(
              ({ id, code, title, type, organization, owner, standing, template, version, latestVersion }) => (
                <li key={id}>
                  <div>
                    <a href={`/admin/policies/${id}`}>
                      <bdi>{title}</bdi>
                    </a>
                    <p class="soft small">
                      {[code, type, organization, owner ?? 'No owner'].filter(Boolean).join(' · ')}
                    </p>
                  </div>
                  {template && (
                    <span class="small">
                      <bdi>{template}</bdi>, version {version} of {latestVersion}
                    </span>
                  )}
                  <Badge tone={STANDINGS[standing][1]}>{STANDINGS[standing][0]}</Badge>
                </li>
              ),
            )}
          </ul>
        </div>
      )}
    </>
  );
}
