import type { MiddlewareHandler, Context as RequestContext } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { authenticateToken } from '../../core/access/api-tokens.ts';
import { resumeSession, type Session } from '../../core/access/sessions.ts';
import type { Actor, Context, Installation } from '../../core/context.ts';
import { speakingTo } from '../../core/languages/speaking-to.ts';
import { ENGLISH } from '../../core/languages/translate.ts';
import type { TokenScope } from '../../core/vocabulary.ts';
import type { Env } from './api.ts';

const COOKIE = 'ackord_session';

/** Over HTTPS the cookie is `__Host-`, which makes it Secure and keeps other subdomains from setting it. */
export const prefixFor = ({ url }: Installation) => (url.startsWith('https:') ? 'host' : undefined);

export const sessionTokenOf = (c: RequestContext<Env>, installation: Installation = c.var.context) =>
  getCookie(c, COOKIE, prefixFor(installation));

export function setSessionCookie(c: RequestContext<Env>, { token, lifetimeSeconds }: Session): void {
  setCookie(c, COOKIE, token, {
    prefix: prefixFor(c.var.context),
    httpOnly: true,
    sameSite: 'Lax',
    path: '/',
    maxAge: lifetimeSeconds,
  });
}

export function clearSessionCookie(c: RequestContext<Env>): void {
  deleteCookie(c, COOKIE, { prefix: prefixFor(c.var.context), path: '/' });
}

export const networkOf = (c: RequestContext<Env>): string => c.env?.incoming?.socket.remoteAddress ?? 'unknown';

const GATES = /^\/api\/v1\/people\/[^/]+\/(consents\/[^/]+|readiness)$/;

/** It goes by the method, so that a new route is closed to a token that only reads without anyone remembering to. */
function scopeNeededBy({ method, path }: { method: string; path: string }): TokenScope {
  if (method !== 'GET' && method !== 'HEAD') return 'api';
  return GATES.test(path) ? 'gates' : 'read';
}

const bearerOf = (c: RequestContext<Env>) => c.req.header('authorization')?.match(/^Bearer\s+(\S+)$/i)?.[1];

/** Who the caller of a request that is still open is by now. Asking does not keep their session alive. */
export async function presentActorOf(c: RequestContext<Env>): Promise<Actor> {
  const [bearer, token] = [bearerOf(c), sessionTokenOf(c)];
  if (bearer) return authenticateToken(c.var.context, bearer, scopeNeededBy(c.req));
  const session = token ? await resumeSession(c.var.context, token, { isUse: false }) : null;
  return session?.actor ?? { kind: 'anonymous' };
}

/** Says who is asking. It refuses nobody for being anonymous: each use case checks permission itself. */
export function authenticate(installation: Installation): MiddlewareHandler<Env> {
  return async (c, next) => {
    const bearer = bearerOf(c);
    if (bearer) {
      c.set('context', {
        ...installation,
        actor: await authenticateToken(installation, bearer, scopeNeededBy(c.req)),
        channel: 'api',
        t: ENGLISH,
      });
      return next();
    }
    const token = sessionTokenOf(c, installation);
    const session = token ? await resumeSession(installation, token) : null;
    const context: Context = {
      ...installation,
      actor: session?.actor ?? { kind: 'anonymous' },
      channel: 'web',
      userAgent: c.req.header('user-agent'),
      t: ENGLISH,
    };
    const deviceLanguage = c.req.header('accept-language')?.match(/^\s*([a-z]{2,3}(?:-[a-z\d]{2,4}){0,2})\b/i)?.[1];
    c.set('context', await speakingTo(context, deviceLanguage));
    return next();
  };
}
