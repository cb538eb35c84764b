// What buttons start. An action belongs to the job or consortium that it was started on, and so does its failure.

import { call, explain } from './api.js';
import { bar, byId, html, muted, update } from './dom.js';
import { megabytes } from './words.js';

// By the path of what is acted on: the action under way, or the last one if it failed.
const actions = new Map();

export function showAction(id, path) {
  const action = actions.get(path);
  const parts = [];
  if (action?.failure) parts.push(html('p', { class: 'notice', role: 'alert' }, action.failure));
  else if (action) parts.push(muted(action.doing));
  if (action?.fraction >= 0 && !action.failure) parts.push(bar(action.fraction, action.doing));
  update(byId(id), parts);

  // Not 'disabled', which would drop the keyboard's focus.
  for (const button of byId(id).parentNode.querySelectorAll('button')) button.setAttribute('aria-disabled', isBusy(path));
}

const isBusy = (path) => actions.has(path) && !actions.get(path).failure;

// A failure no longer matters once what was wanted has come about in another way.
export function forgetFailure(path, name) {
  if (actions.get(path)?.name === name && !isBusy(path)) actions.delete(path);
}

export async function act(path, { name, question, doing, failed }, work, changed) {
  if (isBusy(path) || (question && !confirm(question))) return;
  const action = { name, doing };
  actions.set(path, action);
  changed();
  try {
    await work((progress) => {
      Object.assign(action, progress);
      changed();
    });
    actions.delete(path);
  } catch (error) {
    action.failure = `${failed} ${explain(error)}`;
  }
  changed();
}

// A plain link could carry the token only in its URL.
export function download(path, file, changed) {
  const words = { name: 'download', doing: 'The node is writing the tables and the report.', failed: 'The download failed.' };
  return act(path, words, async (report) => {
    const response = await call(`${path}/results.zip`, { signal: null });
    const size = Number(response.headers.get('Content-Length'));
    const reader = response.body.getReader();
    const chunks = [];
    let received = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      chunks.push(chunk.value);
      received += chunk.value.length;
      report(size > 0
        ? { doing: `Downloaded ${megabytes(received)} of ${megabytes(size)}.`, fraction: received / size }
        : { doing: `Downloaded ${megabytes(received)}.` });
    }
    const url = URL.createObjectURL(new Blob(chunks, { type: 'application/zip' }));
    html('a', { href: url, download: file }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }, changed);
}
