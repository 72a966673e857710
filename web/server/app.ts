import { compress } from 'hono/compress';
import type { Installation } from '../../core/context.ts';
import { checkDatabase } from '../../core/health.ts';
import type { Log } from '../../core/log.ts';
import { createApi } from './api.ts';
import { authenticate } from './authentication.ts';
import { brandedFiles } from './branded-files.ts';
import { confineFramed, limitApiBody, limitBody, refuseOtherSites, securityHeaders } from './guards.ts';
import { hrWebhook } from './hr-webhook.ts';
import { servePages } from './pages.ts';
import { problem, problemFor } from './problems.ts';
import { announcementRoutes } from './routes/announcements.ts';
import { approvalRoutes } from './routes/approvals.ts';
import { asOfRoutes } from './routes/as-of.ts';
import { auditRoutes } from './routes/audit.ts';
import { authRoutes } from './routes/auth.ts';
import { brandRoutes } from './routes/brand.ts';
import { categoryRoutes } from './routes/categories.ts';
import { chatAccountRoutes } from './routes/chat-accounts.ts';
import { commentRoutes } from './routes/comments.ts';
import { consoleRoutes } from './routes/console.ts';
import { controlRoutes } from './routes/controls.ts';
import { deliveryRoutes } from './routes/delivery.ts';
import { directoryRoutes } from './routes/directories.ts';
import { documentTypeRoutes } from './routes/document-types.ts';
import { draftHistoryRoutes } from './routes/draft-history.ts';
import { draftRoutes } from './routes/drafts.ts';
import { evidenceFileRoutes } from './routes/evidence-files.ts';
import { factorRoutes } from './routes/factors.ts';
import { familyRoutes } from './routes/families.ts';
import { fieldRoutes } from './routes/fields.ts';
import { gateRoutes } from './routes/gates.ts';
import { homeRoutes } from './routes/home.ts';
import { importRoutes } from './routes/imports.ts';
import { inheritedRoutes } from './routes/inherited.ts';
import { libraryExportRoutes } from './routes/library-export.ts';
import { libraryImportItemRoutes } from './routes/library-import-items.ts';
import { libraryImportRoutes } from './routes/library-imports.ts';
import { liveDraftRoutes } from './routes/live-drafts.ts';
import { logRoutes } from './routes/log.ts';
import { meRoutes } from './routes/me.ts';
import { oidcRoutes } from './routes/oidc.ts';
import { packRoutes } from './routes/pack.ts';
import { paperRoutes } from './routes/paper.ts';
import { passkeyRoutes } from './routes/passkeys.ts';
import { pdfRoutes } from './routes/pdfs.ts';
import { peopleRoutes } from './routes/people.ts';
import { phoneRoutes } from './routes/phone.ts';
import { policyRoutes } from './routes/policies.ts';
import { policyImportRoutes } from './routes/policy-imports.ts';
import { policyTemplateRoutes } from './routes/policy-templates.ts';
import { privacyRoutes } from './routes/privacy.ts';
import { publishingRoutes } from './routes/publishing.ts';
import { receiptRoutes } from './routes/receipts.ts';
import { reportRoutes } from './routes/reports.ts';
import { reviewRoutes } from './routes/reviews.ts';
import { roleRoutes } from './routes/roles.ts';
import { rosterRoutes } from './routes/rosters.ts';
import { setupWorkbookRoutes } from './routes/setup-workbook.ts';
import { signInSettingsRoutes } from './routes/sign-in-settings.ts';
import { signInRoutes } from './routes/sign-ins.ts';
import { templateRoutes } from './routes/templates.ts';
import { tokenRoutes } from './routes/tokens.ts';
import { unitRoutes } from './routes/units.ts';
import { versionRoutes } from './routes/versions.ts';
import { waiverRoutes } from './routes/waivers.ts';
import { webhookRoutes } from './routes/webhooks.ts';
import { wordRoutes } from './routes/word.ts';
import { scimRoutes } from './scim/routes.ts';

export interface AppOptions {
  log: Log;
  version: string;
  /** Where the built reader app and console are. */
  pagesFolder: string;
  /** Endpoints that authenticate their own callers, such as the chat platforms'. */
  webhooks: { path: string; handle(request: Request): Promise<Response> }[];
}

export function createApp(installation: Installation, { log, version, pagesFolder, webhooks }: AppOptions) {
  const app = createApi();
  app.onError((error, c) => problemFor(error, log, c.var.context?.t));
  app.notFound(() => problem(404, 'not_found', 'There is no such route. /api/v1/openapi.json lists them.'));
  app.use('/api/v1/library-imports/:id/items/:itemId/view', confineFramed);
  app.use(securityHeaders(installation.url));

  app.get('/healthz', (c) => c.json({ status: 'ok' }));
  app.get('/readyz', async (c) =>
    (await checkDatabase(installation))
      ? c.json({ status: 'ok' })
      : problem(503, 'database_down', 'The database does not answer.'),
  );
  app.route('/', hrWebhook(installation));
  for (const { path, handle } of webhooks) app.post(path, limitBody(1024), (c) => handle(c.req.raw));
  app.route('/scim/v2', scimRoutes(installation, log));

  app.use('/api/*', refuseOtherSites(installation.url), authenticate(installation), limitApiBody(), async (c, next) => {
    await next();
    c.res.headers.set('cache-control', 'no-store');
  });
  // Nothing there is both secret and guessable from its size, and the reader may have one bar of signal.
  app.use('/api/v1/me/*', compress());
  app.route('/api/v1/auth', authRoutes);
  app.route('/api/v1/me', phoneRoutes);
  app.route('/api/v1/people', gateRoutes);
  app.route('/api/v1/people', peopleRoutes);
  app.route('/api/v1/families', familyRoutes);
  app.route('/api/v1/rosters', rosterRoutes);
  app.route('/api/v1', importRoutes);
  app.route('/api/v1/policy-imports', policyImportRoutes);
  app.route('/api/v1/library-imports', libraryImportRoutes);
  app.route('/api/v1/library-imports', libraryImportItemRoutes);
  app.route('/api/v1/categories', categoryRoutes);
  app.route('/api/v1/document-types', documentTypeRoutes);
  app.route('/api/v1/setup-workbook', setupWorkbookRoutes);
  app.route('/api/v1/brand', brandRoutes);
  app.route('/api/v1', oidcRoutes);
  app.route('/api/v1/sign-in-settings', signInSettingsRoutes);
  app.route('/api/v1/directories', directoryRoutes);
  app.route('/api/v1/webhooks', webhookRoutes);
  app.route('/api/v1/log', logRoutes);
  app.route('/api/v1/roles', roleRoutes);
  app.route('/api/v1/tokens', tokenRoutes);
  app.route('/api/v1', signInRoutes);
  app.route('/api/v1', privacyRoutes);
  app.route('/api/v1/units', unitRoutes);
  app.route('/api/v1/me', meRoutes);
  app.route('/api/v1/me/chat-accounts', chatAccountRoutes);
  app.route('/api/v1/policies', policyRoutes);
  app.route('/api/v1/policies', draftRoutes);
  app.route('/api/v1/policies', liveDraftRoutes);
  app.route('/api/v1/policies', versionRoutes);
  app.route('/api/v1/policies', draftHistoryRoutes);
  app.route('/api/v1/policies', fieldRoutes);
  app.route('/api/v1/policies', publishingRoutes);
  app.route('/api/v1', approvalRoutes);
  app.route('/api/v1', commentRoutes);
  app.route('/api/v1', waiverRoutes);
  app.route('/api/v1', factorRoutes);
  app.route('/api/v1', passkeyRoutes);
  app.route('/api/v1', paperRoutes);
  app.route('/api/v1', receiptRoutes);
  app.route('/api/v1', pdfRoutes);
  app.route('/api/v1/policies', wordRoutes);
  app.route('/api/v1', consoleRoutes);
  app.route('/api/v1/inherited-policies', inheritedRoutes);
  app.route('/api/v1/home', homeRoutes);
  app.route('/api/v1/policies', reviewRoutes);
  app.route('/api/v1', reportRoutes);
  app.route('/api/v1', templateRoutes);
  app.route('/api/v1', policyTemplateRoutes);
  app.route('/api/v1', asOfRoutes);
  app.route('/api/v1', auditRoutes);
  app.route('/api/v1', packRoutes);
  app.route('/api/v1', libraryExportRoutes);
  app.route('/api/v1', announcementRoutes);
  app.route('/api/v1', controlRoutes);
  app.route('/api/v1', evidenceFileRoutes);
  app.route('/api/v1', deliveryRoutes);

  app.openAPIRegistry.registerComponent('securitySchemes', 'token', { type: 'http', scheme: 'bearer' });
  app.openAPIRegistry.registerComponent('securitySchemes', 'cookie', {
    type: 'apiKey',
    in: 'cookie',
    name: '__Host-ackord_session',
  });
  app.doc31('/api/v1/openapi.json', {
    openapi: '3.1.0',
    info: { title: 'Ackord', version },
    security: [{ token: [] }, { cookie: [] }],
  });

  for (const unserved of ['/api/*', '/scim/*', '/metrics']) app.get(unserved, (c) => c.notFound());
  app.route('/', brandedFiles(installation, pagesFolder));
  app.get('*', servePages(installation, pagesFolder));
  return app;
}
