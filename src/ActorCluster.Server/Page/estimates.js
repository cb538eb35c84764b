// A job's latest integrals, as cards.

import { chart, errorOf, withError } from './chart.js';
import { byId, html, muted, say, update } from './dom.js';

// Draws at a single cost may all be equal, which leaves nothing to draw.
const hasChart = (live) => live.method !== 'exact' && live.points.some((point) => errorOf(point) > 0);

// The costs as they were asked for. Worked back from the levels, they would be rounded twice.
function costsOf({ first, last }, outline) {
  const domain = outline.domains.find(({ levels }) => levels.first === first && levels.last === last);
  if (!domain) return `${first}–${last} edges`;
  const [low, high = low] = domain.costs.split(':');
  return low === high ? `cost ${low}` : `costs ${low}–${high}`;
}

function card(live, outline) {
  const points = live.points.filter((point) => Number.isFinite(point.estimate));
  const name = outline.networks[live.network];
  return html('figure', {},
    html('figcaption', {},
      html('b', {}, name),
      muted(live.metric, costsOf(live.levels, outline), live.method),
      html('p', { class: 'value' }, withError(live.points.at(-1)))),
    ...(hasChart(live) ? [chart(points, `Running estimate of ${live.metric} in ${name}`)] : []));
}

function noteOn(job) {
  if (job.estimates.some(hasChart)) {
    return 'The integrals that changed last. A line is the running estimate, and its ribbon is ±2 standard errors.';
  }
  if (job.estimates.length > 0) return 'The integrals that changed last.';
  return job.status === 'running' ? 'They appear as partial sums arrive.' : 'This job computed none itself.';
}

export function showEstimates(job, outline) {
  // They come newest first, which would shuffle the cards at every refresh.
  const ordered = job.estimates.toSorted((a, b) => hasChart(b) - hasChart(a) || a.network - b.network
    || a.metric.localeCompare(b.metric) || a.levels.first - b.levels.first || a.levels.last - b.levels.last
    || a.method.localeCompare(b.method));
  update(byId('estimates'), ordered.map((live) => card(live, outline)));
  say('estimates-note', noteOn(job));
}
