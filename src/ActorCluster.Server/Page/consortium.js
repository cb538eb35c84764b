// The list of consortia, and the chosen one: each site's stage, and the pooled estimates so far.

import { act, download, showAction } from './actions.js';
import { call, explain, get } from './api.js';
import { badge, bar, byId, html, muted, say, show, svg, update, updateLinks } from './dom.js';
import { count, counted, moment } from './words.js';

export const CONSORTIUM_PREFIX = 'consortium/';

const STAGE_LOOKS = {
  'awaiting-coverage': 'running',
  'awaiting-sums': 'running',
  complete: 'finished',
  computing: 'running',
  'sent-sums': 'finished',
  'held-up': 'bad',
  refused: 'bad',
  withdrawn: 'bad',
};

// The consortium that is chosen: its name and, once it has come, its view.
let chosenConsortium = null;

const consortiumPath = ({ name }) => `consortia/${encodeURIComponent(name)}`;
const awaitedSites = (view) => view?.sites.filter((site) => site.awaited) ?? [];
const stageBadge = (stage) => badge(stage.replace('-', ' '), STAGE_LOOKS[stage] ?? 'quiet');

export function listConsortia(consortia, chosen) {
  show('consortia-card', consortia.length > 0, 'jobs-title');
  updateLinks(byId('consortia'), byId('consortia-title'), consortia.map((line) => html('li', {},
    html('a', { href: `#${CONSORTIUM_PREFIX}${encodeURIComponent(line.name)}`, 'aria-current': line === chosen },
      html('div', { class: 'line' }, html('b', {}, line.name), stageBadge(line.stage)),
      muted(`${count(line.sites_pooled)} of ${counted(line.sites, 'site')} pooled`)))));
}

// Shows a consortium of the list, or none.
export async function chooseConsortium(line) {
  if (line?.name !== chosenConsortium?.name) chosenConsortium = line && { name: line.name };
  const consortium = chosenConsortium;
  show('consortium', Boolean(consortium), 'jobs-title');
  drawConsortium();
  if (!consortium || consortium.asking) return;
  consortium.asking = true;
  try {
    consortium.view = await get(consortiumPath(consortium));
    consortium.error = null;
  } catch (error) {
    consortium.error = `${explain(error)} Trying again.`;
  }
  consortium.asking = false;
  drawConsortium();
}

function drawConsortium() {
  if (!chosenConsortium) return;
  const { name, view, error } = chosenConsortium;
  const pooled = view?.sites.filter((site) => site.sums).length ?? 0;
  say('consortium-name', name);
  say('consortium-error', error ?? view?.obstacle);
  update(byId('consortium-stage'), view ? [stageBadge(view.stage)] : []);
  const isPartial = awaitedSites(view).length > 0;
  show('consortium-go', isPartial && view.sites.some((site) => site.sums || site.stage === 'sent-coverage'), 'consortium-title');
  say('consortium-download', isPartial ? 'Download partial results' : 'Download results');
  show('consortium-download', pooled > 0, 'consortium-title');
  showAction('consortium-action', consortiumPath(chosenConsortium));
  show('consortium-details', Boolean(view));
  if (!view) return;
  update(byId('asked'), view.asked.map((sentence) => html('li', {}, sentence)));
  update(byId('sites'), view.sites.map(siteRow));
  update(byId('pooled'), view.estimates.map(pooledRow));
  say('pooled-note', pooled === 0
    ? 'They appear as sites send their sums.'
    : `From ${count(pooled)} of ${counted(view.sites.length, 'site')}, with 95% intervals.`);
}

function siteRow(site) {
  return html('li', {},
    html('div', { class: 'line' }, html('b', {}, site.name), stageBadge(site.stage)),
    ...(site.stage === 'computing' ? [bar(site.done / Math.max(1, site.networks), `Work done at ${site.name}`)] : []),
    muted(
      site.networks > 0 && `${count(site.done)} of ${counted(site.networks, 'network')}`,
      site.awaited && 'awaited',
      site.silent && `silent since ${moment(site.last_heard)}`,
      site.passed_over && 'passed over',
      site.replacements > 0 && `replaced its sums ${counted(site.replacements, 'time')}`,
      site.awaited && new Date(site.expires) < Date.now() && 'its invitation has expired'),
    ...[site.reason ?? site.forecast].filter(Boolean).map((reason) => html('p', { class: 'reason' }, reason)));
}

// An interval on an axis of its own, with zero in the middle.
function intervalBar({ estimate, low, high }) {
  const x = (value) => (100 + (92 * value) / Math.max(Math.abs(low), Math.abs(high))).toFixed(2);
  return svg('svg', { viewBox: '0 0 200 26', class: 'interval', 'aria-hidden': true },
    svg('line', { class: 'zero', x1: 100, x2: 100, y1: 0, y2: 15 }),
    svg('text', { x: 100, y: 25, 'text-anchor': 'middle' }, '0'),
    svg('line', { class: 'mean', x1: x(low), x2: x(high), y1: 7, y2: 7 }),
    svg('circle', { class: 'dot', cx: x(estimate), cy: 7, r: 3 }));
}

function pooledRow(test) {
  const sized = [test.estimate, test.low, test.high].every(Number.isFinite) && test.low < test.high;
  const [estimate, low, high] = [test.estimate, test.low, test.high].map((value) => sized && value.toPrecision(3));
  return html('li', {},
    html('div', { class: 'line' },
      html('b', {}, test.outcome),
      html('span', { class: 'value' }, sized ? `${estimate} (${low} to ${high})` : '')),
    muted(test.direction ? `At face value it ${test.direction}` : test.term, test.costs && `costs ${test.costs}`,
      `n = ${count(test.n)}`, Number.isFinite(test.p) ? `p = ${test.p.toPrecision(2)}` : 'not tested'),
    ...(sized ? [intervalBar(test)] : []));
}

byId('consortium-go').addEventListener('click', () => {
  const { view } = chosenConsortium;
  const path = consortiumPath(chosenConsortium);
  const words = {
    name: 'go',
    question: `Go on without ${awaitedSites(view).map((site) => site.name).join(', ')}? They may still join later.`,
    doing: 'Going on.',
    failed: 'The consortium did not go on.',
  };
  act(path, words, () => call(`${path}/go`, { method: 'POST', json: { stage: view.stage, without: [] } }), drawConsortium);
});

byId('consortium-download').addEventListener('click', () => {
  const partial = awaitedSites(chosenConsortium.view).length > 0 ? '-partial' : '';
  download(consortiumPath(chosenConsortium), `costint-${chosenConsortium.name}${partial}.zip`, drawConsortium);
});
