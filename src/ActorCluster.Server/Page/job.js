// The chosen job: its progress as events arrive, and its two buttons.

const FAILURES_SHOWN = 200;
let followed = null;

// Follows a job, or none. The job list calls this at every refresh, which also reopens a stream that has ended too soon.
function follow(job) {
  if (followed && followed.id === job?.id && (followed.open || followed.status === job.status)) return;
  followed?.stop.abort();

  // Until the new job's first event, the old one's buttons must not act on it.
  if (followed?.id !== job?.id) byId('job').inert = true;
  if (!job) byId('job').hidden = true;
  followed = job ? { id: job.id, status: null, open: true, stop: new AbortController() } : null;
  if (followed) readProgress(followed);
}

async function readProgress(job) {
  try {
    const outline = await (await call(`jobs/${job.id}/outline`, { signal: job.stop.signal })).json();
    for await (const progress of events(`jobs/${job.id}/events`, job.stop.signal)) {
      if (job !== followed) return;
      if (!job.status) say('job-error', null);
      job.status = progress.status;
      showJob(progress, outline);
    }
  } catch (error) {
    if (job === followed) say('job-error', `${explain(error)} Trying again.`);
  }
  job.open = false;
  if (job.status === 'running') job.status = null;
}

function showJob(job, outline) {
  const running = job.status === 'running';
  const fact = (name, value, bad) => html('div', {}, html('dt', {}, name), html('dd', bad ? { class: 'bad' } : {}, value));
  byId('job').hidden = byId('job').inert = false;
  byId('cancel').hidden = !running;
  byId('download').hidden = job.status !== 'finished';
  byId('job-progress').value = job.fraction;
  say('job-id', job.id);
  say('job-outline', dotted(
    counted(outline.regions, 'region'), outline.metrics.join(', '), outline.excluded && `${count(outline.excluded)} excluded`));
  update(byId('job-status'), [badge(job.status)]);
  update(byId('job-facts'), [
    fact('Done', percent(job.fraction)),
    fact('Time left', running && Number.isFinite(job.seconds_left) ? duration(job.seconds_left) : '–'),
    fact('Networks', `${count(job.networks_done)} of ${count(job.networks)}`),
    fact('Reused', count(job.networks_reused)),
    fact('Retries', count(job.retries)),
    fact('Failed', count(job.networks_failed), job.networks_failed > 0),
  ]);
  showFailures(job, outline);
  showEstimates(job, outline);
}

function showFailures({ failures, networks_failed: failed }, outline) {
  const rest = failed - FAILURES_SHOWN;
  byId('failed').hidden = failures.length === 0;
  update(byId('failures'), [
    ...failures.slice(0, FAILURES_SHOWN).map((failure) =>
      html('li', {}, html('b', {}, outline.networks[failure.network]), muted(failure.reason))),
    ...(rest > 0 ? [html('li', {}, muted(`And ${count(rest)} more, which 'costint status JOB' lists.`))] : []),
  ]);
}

function showEstimates(job, outline) {
  const pairs = (outline.regions * (outline.regions - 1)) / 2;
  const cost = (level) => +(level / pairs).toPrecision(2);

  // Draws at a single cost may all be equal, which leaves nothing to draw.
  const hasChart = (live) => live.method !== 'exact' && live.points.some((point) => errorOf(point) > 0);

  // They come newest first, which would shuffle the cards at every event.
  const ordered = job.estimates.toSorted((a, b) => hasChart(b) - hasChart(a) || a.network - b.network
    || a.metric.localeCompare(b.metric) || a.levels.first - b.levels.first || a.levels.last - b.levels.last
    || a.method.localeCompare(b.method));
  update(byId('estimates'), ordered.map((live) => {
    const { first, last } = live.levels;
    const costs = first === last ? `cost ${cost(first)}` : `costs ${first === 1 ? 0 : cost(first)}–${cost(last)}`;
    const points = live.points.filter((point) => Number.isFinite(point.estimate));
    const name = outline.networks[live.network];
    return html('figure', {},
      html('figcaption', {},
        html('b', {}, name),
        muted(live.metric, costs, live.method),
        html('p', { class: 'value' }, withError(live.points.at(-1)))),
      ...(hasChart(live) ? [chart(points, `Running estimate of ${live.metric} in ${name}`)] : []));
  }));
  say('estimates-note', ordered.length === 0
    ? (job.status === 'running' ? 'They appear as partial sums arrive.' : 'Estimates are shown while a job computes.')
    : !ordered.some(hasChart) ? 'The integrals that changed last.'
    : 'The integrals that changed last. A line is the running estimate, and its ribbon is ±2 standard errors.');
}

function onPress(id, action) {
  byId(id).addEventListener('click', async () => {
    byId(id).disabled = true;
    say('job-error', null);
    await action(followed.id).catch((error) => say('job-error', explain(error)));
    byId(id).disabled = false;
  });
}

onPress('cancel', async (id) => {
  if (confirm(`Cancel job ${id}? What it has computed is kept, and the command that started it resumes it.`)) {
    await call(`jobs/${id}/cancel`, { method: 'POST' });
  }
});

// A plain link could carry the token only in its URL.
onPress('download', async (id) => {
  const url = URL.createObjectURL(await (await call(`jobs/${id}/results.zip`)).blob());
  html('a', { href: url, download: `costint-${id}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
});

