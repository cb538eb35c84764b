// Calling the node. The token travels in a header only, and is kept for this tab alone.

const TOKEN = 'costint-token';
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

class Refusal extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

// The path is relative, so that the page also works under a proxy's prefix.
async function call(path, options = {}) {
  const token = sessionStorage.getItem(TOKEN);
  const response = await fetch(`api/v1/${path}`, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status, problem.detail ?? `The node answered ${response.status}.`);
}

const get = async (path) => (await call(path, { signal: AbortSignal.timeout(30_000) })).json();
const explain = (error) => (error instanceof Refusal ? error.message : 'The node does not answer.');

// EventSource cannot send a header, so the stream is read here. The node writes each event's data as one line.
async function* events(path, signal) {
  const reader = (await call(path, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    for (const line of lines) if (line.startsWith('data:')) yield JSON.parse(line.slice('data:'.length));
  }
}

