// The service worker uses this too, so it touches no page.

export interface Problem {
  detail: string;
  code?: string;
  field?: string;
  next?: string;
  latestNumber?: number;
  blockers?: string[];
  unticked?: string[];
  currentObligationId?: string | null;
  faults?: { file?: string; line: number; message: string }[];
  people?: { id: string; name: string }[];
}

export class ApiError extends Error {
  /** 0 when no answer came from Ackord. */
  readonly status: number;
  readonly problem: Problem;

  constructor(status: number, problem: Problem) {
    super(problem.detail);
    this.status = status;
    this.problem = problem;
  }
}

export interface RequestOptions {
  body?: unknown;
  method?: string;
  timeoutMs?: number;
  /** In place of the browser's. */
  language?: string;
}

/**
 * Throws an ApiError only for a refusal in Ackord's own format. Whatever a proxy or a hotel's
 * sign-in page answers in its place fails as a lost connection does.
 */
export async function request(
  path: string,
  { body, method, timeoutMs = 60_000, language }: RequestOptions = {},
): Promise<Response> {
  const patience = new AbortController();
  setTimeout(() => patience.abort(), timeoutMs);
  const response = await fetch(`/api/v1${path}`, {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    headers: {
      ...(body !== undefined && {
        'content-type': body instanceof Blob ? 'application/octet-stream' : 'application/json',
      }),
      ...(language && { 'accept-language': language }),
    },
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: patience.signal,
  });
  if (response.ok) return response;
  if (!response.headers.get('content-type')?.startsWith('application/problem+json')) throw notAckord();
  throw new ApiError(response.status, await response.json());
}

export const notAckord = () => new Error('Something other than Ackord answered.');

/** `field` is one that every true answer has. */
export async function jsonWith<Answer>(response: Response, field: keyof Answer): Promise<Answer> {
  const answer: Answer | null = await response.json();
  if (answer?.[field] === undefined) throw notAckord();
  return answer;
}
