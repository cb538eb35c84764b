// Calling the node. The token travels in a header only, and is kept for this tab alone.
// The page asks again and again, and holds no stream open: all of a browser's tabs share six connections to a node.

export const TOKEN = 'costint-token';
const TIMEOUT_MS = 15_000;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

class Refusal extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

// The path is relative, so that the page also works under a proxy's prefix.
export async function call(path, { method = 'GET', json, signal = AbortSignal.timeout(TIMEOUT_MS) } = {}) {
  const token = sessionStorage.getItem(TOKEN);
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  if (json) headers['Content-Type'] = 'application/json';
  const response = await fetch(`api/v1/${path}`, { method, signal, headers, body: json && JSON.stringify(json) });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status, problem.detail ?? `The node answered ${response.status}.`);
}

export const get = async (path) => (await call(path)).json();
export const explain = (error) => (error instanceof Refusal ? error.message : 'The node does not answer.');
