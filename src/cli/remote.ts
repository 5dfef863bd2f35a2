import type { IncomingMessage } from 'node:http';
import { LIMITS } from '../diagnostics/limits.js';
import { VERSION } from '../version.js';

export interface FetchLimits {
  milliseconds: number;
  bytes: number;
  redirects: number;
}

const FETCH_LIMITS: FetchLimits = { milliseconds: 60_000, bytes: LIMITS.sourceBytes, redirects: 10 };

async function request(url: URL, verifyHost: boolean, signal: AbortSignal): Promise<IncomingMessage> {
  if (url.protocol !== 'http:' && url.protocol !== 'https:')
    throw new Error(`${url.protocol} is not supported, only http and https`);
  const { get } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const options = {
    signal,
    agent: false,
    // Zotero's local server answers only requests that say this.
    headers: { 'User-Agent': `bibts/${VERSION}`, 'Zotero-Allowed-Request': '1' },
    ...(verifyHost ? {} : { checkServerIdentity: () => undefined }),
  };
  return new Promise((resolve, reject) => get(url, options, resolve).on('error', reject));
}

async function readBody(response: IncomingMessage, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  const tooLarge = new Error(`it is over the limit of ${limit / 1e6} MB`);
  if (Number(response.headers['content-length']) > limit) throw tooLarge;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limit) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Throws an Error whose message says what went wrong. */
export async function fetchRemote(address: string, verifyHost: boolean, limits = FETCH_LIMITS): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(limits.milliseconds);
  let response: IncomingMessage | undefined;
  try {
    let url = new URL(address);
    for (let redirects = 0; redirects <= limits.redirects; redirects++) {
      response = await request(url, verifyHost, signal);
      const { statusCode = 0, headers } = response;
      if (statusCode >= 200 && statusCode < 300) return await readBody(response, limits.bytes);
      if (statusCode < 300 || statusCode >= 400 || !headers.location) throw new Error(`HTTP code: ${statusCode}`);
      response.destroy();
      url = new URL(headers.location, url);
    }
    throw new Error(`more than ${limits.redirects} redirects`);
  } catch (error) {
    throw signal.aborted ? new Error(`no complete answer within ${limits.milliseconds / 1000} s`) : error;
  } finally {
    response?.destroy();
  }
}
