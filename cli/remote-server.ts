import { AckordError, invalid } from '../core/errors.ts';
import { type Finding, ImportError } from '../core/files/faults.ts';
import { packFiles } from '../core/git/parcel.ts';
import { REMOTE_LIMITS } from '../core/git/remote-limits.ts';
import type { PolicyImportOptions, PolicyImportReport } from '../core/policies/import-policies.ts';
import type { PolicyFile } from '../core/policies/policy-file.ts';

export interface RemoteServer {
  origin: string;
  token: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const MAY_HAVE_LANDED = 'The import may still have gone through. It is safe to run it again.';

/** No message repeats what was given, since a token in the wrong place would end up in a CI log. */
export function remoteServerAt(address: string, given: string | undefined): RemoteServer {
  const refuse = (message: string) => invalid('invalid_setting', message);
  const url = /^https?:\/\/[^/?#@]+\/?$/i.test(address.trim()) && URL.canParse(address) ? new URL(address) : undefined;
  if (!url)
    throw refuse(
      'The server (--server, ACKORD_SERVER) must be an address with no path, like https://policies.example.org.',
    );
  if (url.protocol === 'http:' && !LOOPBACK.test(url.hostname))
    throw refuse('The server’s address must begin with https://, or anyone on the way could read the token.');
  const token = given?.trim();
  if (!token) throw refuse('Set ACKORD_TOKEN to an API token. On the server, "ackord token create PERSON" makes one.');
  if (!/^[\x21-\x7e]+$/.test(token)) throw refuse('ACKORD_TOKEN holds something besides a token. Copy it again.');
  return { origin: url.origin, token };
}

/** Has a server run the import as the token's person. Its refusals are thrown as they would be here. */
export async function importRemotely(
  { origin, token }: RemoteServer,
  files: PolicyFile[],
  options: PolicyImportOptions,
): Promise<PolicyImportReport> {
  const body = Buffer.from(JSON.stringify({ ...(await packFiles(files, options)), options }));
  if (body.length > REMOTE_LIMITS.bytes) {
    const message = `The request would be over ${REMOTE_LIMITS.bytes / 1024 / 1024} MB. Import a few folders at a time.`;
    throw invalid('body_too_large', message);
  }
  const { response, text } = await fetch(`${origin}/api/v1/policy-imports`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body,
    redirect: 'manual',
  })
    .then(async (response) => ({ response, text: await response.text() }))
    .catch((error: Error) => {
      throw invalid('server_unreachable', describeFailure(origin, error));
    });

  const answer = objectIn(text);
  if (response.ok && Array.isArray(answer.policies) && Array.isArray(answer.warnings) && answer.obligations)
    return answer as unknown as PolicyImportReport;
  const { type, title: _, status, code, detail, ...facts } = answer;
  if (code === 'import_faults' && Array.isArray(facts.faults)) throw new ImportError(facts.faults as Finding[]);
  if (type && status === response.status && typeof code === 'string' && code !== 'not_found')
    throw new AckordError('invalid', code, String(detail), facts);
  throw invalid('unexpected_answer', describeStranger(origin, response));
}

function objectIn(text: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(text) };
  } catch {
    return {};
  }
}

function describeFailure(origin: string, { cause, message }: Error): string {
  const { code = '', message: detail = message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (/CERT|SSL|TLS|SIGNATURE/.test(code))
    return `No secure connection could be made to ${origin} (${code}). If its certificate is from your own authority, set NODE_EXTRA_CA_CERTS.`;
  if (/^(ECONNRESET|EPIPE|UND_ERR_(SOCKET|HEADERS_TIMEOUT|BODY_TIMEOUT))$/.test(code))
    return `The connection to ${origin} ended without an answer (${code}). ${MAY_HAVE_LANDED}`;
  return `${origin} could not be reached (${code || detail}). Check the address, and that the server is running.`;
}

/** For an answer that is not Ackord's own, such as a proxy's page. */
function describeStranger(origin: string, { status, headers }: Response): string {
  const location = headers.get('location');
  if (status >= 300 && status < 400 && location)
    return `${origin} redirects to ${location.replace(/[?#].*/, '')}, and the token is never sent on. Give the server’s own address, and let /api/v1 past any sign-in in front of it.`;
  const start = `${origin} answered ${status}, and not as Ackord does.`;
  if (status === 413) return `${start} Raise the proxy’s limit on requests, or import a few folders at a time.`;
  if (status >= 500)
    return `${start} The server may be down, or its proxy may have given up waiting. ${MAY_HAVE_LANDED}`;
  if (status === 401 || status === 403) return `${start} Let /api/v1 past the proxy’s own sign-in or firewall.`;
  return `${start} Check the address, and that the server’s version is no older than this command’s.`;
}
