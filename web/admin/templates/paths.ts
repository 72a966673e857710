export const TEMPLATES_PAGE = '/admin/settings/templates';
export const TEMPLATE_REPORT_PAGE = '/admin/reports/templates';

export const pathOfTemplate = (id: string): string => `/templates/${encodeURIComponent(id)}`;

export const pageOfTemplate = (id: string, version?: number): string =>
  `/admin/settings${pathOfTemplate(id)}${version ? `?version=${version}` : ''}`;
