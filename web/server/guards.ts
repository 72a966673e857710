import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import { requirePermissionSomewhere } from '../../core/access/permissions.ts';
import { requireViewer } from '../../core/access/policy-access.ts';
import { ZIP_NAME } from '../../core/conversion/formats.ts';
import { MAX_LIBRARY_BYTES } from '../../core/conversion/library-files.ts';
import { MAX_TABLE_BYTES } from '../../core/files/sheet.ts';
import { REMOTE_LIMITS } from '../../core/git/remote-limits.ts';
import { requireUploader } from '../../core/library-imports/batch.ts';
import { MAX_FILE_BYTES } from '../../core/policies/carry-file.ts';
import type { Env } from './api.ts';
import { problem } from './problems.ts';

const self = ["'self'"];
const none = ["'none'"];

/** No inline script or style, nothing from elsewhere, and no framing. */
export const securityHeaders = (url: string) =>
  secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: none,
      scriptSrc: self,
      styleSrc: self,
      connectSrc: self,
      manifestSrc: self,
      workerSrc: self,
      imgSrc: [...self, 'data:', 'blob:'],
      frameSrc: self,
      formAction: self,
      baseUri: none,
      objectSrc: none,
      frameAncestors: none,
    },
    xFrameOptions: 'DENY',
    referrerPolicy: 'same-origin',
    strictTransportSecurity: url.startsWith('https:') ? 'max-age=31536000' : false,
  });

/**
 * For an uploaded file that the console shows in a frame. It may bring its own styles, but runs and loads nothing.
 * A browser's PDF viewer does not start in a sandbox. This goes before `securityHeaders`, to have the last word.
 */
export const confineFramed: MiddlewareHandler = async (c, next) => {
  await next();
  const isPdf = c.res.headers.get('content-type') === 'application/pdf';
  const own = isPdf ? "object-src 'self'" : "sandbox allow-same-origin; img-src data:; font-src data:; base-uri 'none'";
  const policy = `default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'; ${own}`;
  c.res.headers.set('content-security-policy', policy);
  c.res.headers.set('x-frame-options', 'SAMEORIGIN');
};

export const limitBody = (kilobytes: number) =>
  bodyLimit({
    maxSize: kilobytes * 1024,
    onError() {
      const response = problem(
        413,
        'body_too_large',
        `The request is larger than ${kilobytes > 1024 ? `${kilobytes / 1024} MB` : `${kilobytes} kB`}.`,
      );
      // The rest of the body is never read, so the connection is of no further use.
      response.headers.set('connection', 'close');
      return response;
    },
  });

const SMALL_KB = 64;
const LARGE_KB = MAX_FILE_BYTES / 1024;

const POLICY_TEXT = /\/(draft|draft\/preview|live\/updates)$/;
const ROSTER_UPLOAD = /^\/api\/v1\/(rosters|imports)\/\w+$/;
const LIBRARY_UPLOAD = /^\/api\/v1\/library-imports\/[\w-]+\/files$/;

const TEMPLATE_TEXT = /^\/api\/v1\/templates(\/[\w-]+\/versions)?$/;

const isFile = (type = '') => /^application\/octet-stream\s*(;|$)/i.test(type);

/** Only files and policy texts may be large, and only from someone who could have a use for that. */
export function limitApiBody(): MiddlewareHandler<Env> {
  const [small, large, roster] = [limitBody(SMALL_KB), limitBody(LARGE_KB), limitBody(MAX_TABLE_BYTES / 1024)];
  return async (c, next) => {
    const { context } = c.var;
    if (c.req.method === 'POST' && ROSTER_UPLOAD.test(c.req.path)) {
      await requirePermissionSomewhere(context, 'manage_people');
      return roster(c, next);
    }
    if (c.req.method === 'POST' && c.req.path === '/api/v1/policy-imports') {
      await requirePermissionSomewhere(context, 'edit_policies');
      return limitBody(REMOTE_LIMITS.bytes / 1024)(c, next);
    }
    if (c.req.method === 'POST' && LIBRARY_UPLOAD.test(c.req.path) && ZIP_NAME.test(c.req.query('path') ?? '')) {
      await requireUploader(context);
      return limitBody(MAX_LIBRARY_BYTES / 1024)(c, next);
    }
    if (c.req.method === 'POST' && TEMPLATE_TEXT.test(c.req.path)) {
      await requirePermissionSomewhere(context, 'manage_installation');
      return large(c, next);
    }
    const couldBeLarge = isFile(c.req.header('content-type')) || POLICY_TEXT.test(c.req.path);
    if (couldBeLarge && c.req.method !== 'GET') await requireViewer(context);
    return (couldBeLarge ? large : small)(c, next);
  };
}

/**
 * Against forged requests. Browsers say which site a request comes from; and for those that do not,
 * no other site can send JSON or a bare file without a preflight, which is never granted. Scripts need no token.
 */
export function refuseOtherSites(url: string): MiddlewareHandler {
  const publicOrigin = new URL(url).origin;
  return async (c, next) => {
    if (['GET', 'HEAD', 'OPTIONS'].includes(c.req.method)) return next();
    const origin = c.req.header('origin');
    const site = c.req.header('sec-fetch-site');
    const isOwnOrigin = origin === undefined || origin === publicOrigin || origin === new URL(c.req.url).origin;
    if (!isOwnOrigin || site === 'cross-site' || site === 'same-site') {
      return problem(403, 'cross_site_request', `This request came from another site. Open Ackord at ${url}.`);
    }
    const type = c.req.header('content-type') ?? '';
    if (c.req.method !== 'DELETE' && !/^application\/json\s*(;|$)/i.test(type) && !isFile(type)) {
      return problem(415, 'json_needed', 'Send the body as JSON, with "Content-Type: application/json".');
    }
    return next();
  };
}
