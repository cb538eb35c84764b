// The list of jobs, and the chosen job with its buttons.

import { act, download, forgetFailure, showAction } from './actions.js';
import { call, explain, get } from './api.js';
import { badge, bar, byId, dotted, html, muted, say, show, update, updateLinks } from './dom.js';
import { showEstimates } from './estimates.js';
import { count, counted, duration, moment, percent } from './words.js';

const REASONS_SHOWN = 200;

// The job that is chosen: its line of the list and, once they have come, its outline and progress.
let chosenJob = null;

const jobPath = ({ line }) => `jobs/${line.id}`;
const jobName = ({ line }) => (line.name ? `'${line.name}' (${line.id})` : line.id);

function statusBadge({ status, fault, networks_failed: failed }) {
  if (fault) return badge('stalled', 'bad');
  return failed > 0 ? badge(`${status}, ${count(failed)} failed`, 'bad') : badge(status);
}

// Running jobs come first, so that none is out of sight below finished ones.
export function listJobs(jobs, chosen) {
  const ordered = jobs.toSorted((a, b) => (b.status === 'running') - (a.status === 'running'));
  show('no-jobs', jobs.length === 0);
  updateLinks(byId('jobs'), byId('jobs-title'), ordered.map((job) => {
    const running = job.status === 'running' && job.fraction !== null;
    return html('li', {}, html('a', { href: `#${job.id}`, 'aria-current': job === chosen },
      html('div', { class: 'line' }, html('b', {}, job.name ?? job.id), statusBadge(job)),
      ...(running ? [bar(job.fraction, 'Work done')] : []),
      muted(
        job.name && job.id,
        job.owner,
        counted(job.networks, 'network'),
        moment(job.submitted),
        running && percent(job.fraction),
        running && Number.isFinite(job.seconds_left) && `${duration(job.seconds_left)} left`)));
  }));
}

export const chosenJobId = () => chosenJob?.line.id;

// Shows a job of the list, or none. It is asked about again only while it runs, or when its line has changed.
export async function chooseJob(line) {
  if (line?.id !== chosenJobId()) chosenJob = line && { line };
  const job = chosenJob;
  show('job', Boolean(job), 'jobs-title');
  if (!job) return;
  const changed = JSON.stringify(line) !== JSON.stringify(job.line);
  job.stale ||= changed || !job.progress || line.status === 'running';
  if (line.name !== job.line.name) job.outline = null;
  job.line = line;
  drawJob();
  if (!job.stale || job.asking) return;
  job.asking = true;
  try {
    job.outline ??= await get(`${jobPath(job)}/outline`);
    job.progress = await get(jobPath(job));
    job.stale = job.progress.status !== line.status;
    job.error = null;
  } catch (error) {
    job.error = `${explain(error)} Trying again.`;
  }
  job.asking = false;
  drawJob();
}

function drawJob() {
  if (!chosenJob) return;
  const { line, outline, progress, error } = chosenJob;
  const { status } = progress ?? line;
  if (status !== 'running') forgetFailure(jobPath(chosenJob), 'cancel');
  say('job-name', line.name ?? 'Job');
  say('job-id', line.id);
  say('job-error', line.fault ?? error);
  update(byId('job-status'), [statusBadge({ ...line, ...progress })]);
  show('cancel', line.may_manage && status === 'running', 'job-title');
  say('download', line.networks_failed > 0 ? 'Download partial results' : 'Download results');
  show('download', status === 'finished' && outline?.regions !== 0, 'job-title');
  show('delete', line.may_manage && status !== 'running', 'job-title');
  showAction('job-action', jobPath(chosenJob));
  show('job-details', Boolean(outline && progress));
  say('job-outline', dotted(
    `submitted by ${line.owner}, ${moment(line.submitted)}`,
    outline?.regions && counted(outline.regions, 'region'),
    outline?.excluded && `${count(outline.excluded)} excluded`));
  if (outline && progress) drawDetails(progress, outline);
}

function drawDetails(job, outline) {
  const fact = (name, value, bad) => html('div', {}, html('dt', {}, name), html('dd', bad ? { class: 'bad' } : {}, value));
  const done = job.fraction + (job.underway ?? 0);
  byId('job-progress').value = done;
  update(byId('job-facts'), [
    fact('Done', percent(done)),
    fact('Time left', job.status === 'running' && Number.isFinite(job.seconds_left) ? duration(job.seconds_left) : '–'),
    fact('Networks', `${count(job.networks_done)} of ${count(job.networks)}`),
    fact('Reused', count(job.networks_reused)),
    fact('Retries', count(job.retries)),
    fact('Failed', count(job.networks_failed), job.networks_failed > 0),
  ]);
  say('job-options', outline.options || 'Those of its command');
  show('resume', Boolean(outline.label?.command));
  say('job-command', outline.label?.command);
  say('job-folder', outline.label?.folder && `In the folder ${outline.label.folder}`);
  show('job-permutations', outline.options.includes('--permutations'));
  const failures = job.failures.map(({ network, reason }) => ({ network: outline.networks[network] ?? 'The job', reason }));
  drawReasons('failed', 'failures', failures, job.networks_failed);
  drawReasons('excluded', 'exclusions', outline.exclusions, outline.excluded);
  showEstimates(job, outline);
}

function drawReasons(section, list, networks, total) {
  const rest = total - REASONS_SHOWN;
  show(section, networks.length > 0);
  update(byId(list), [
    ...networks.slice(0, REASONS_SHOWN).map(({ network, reason }) => html('li', {}, html('b', {}, network), muted(reason))),
    ...(rest > 0 ? [html('li', {}, muted(`And ${count(rest)} more, which 'costint status JOB' lists.`))] : []),
  ]);
}

byId('cancel').addEventListener('click', () => {
  const job = chosenJob;
  const words = {
    name: 'cancel',
    question: `Cancel job ${jobName(job)}? What it has computed is kept, and the command that started it resumes it.`,
    doing: 'Cancelling.',
    failed: 'The job was not cancelled.',
  };
  act(jobPath(job), words, async () => {
    job.progress = await (await call(`${jobPath(job)}/cancel`, { method: 'POST' })).json();
  }, drawJob);
});

byId('delete').addEventListener('click', () => {
  const job = chosenJob;
  const words = {
    name: 'delete',
    question: `Delete job ${jobName(job)}, with the matrices and results that no other job needs? This cannot be undone.`,
    doing: 'Deleting.',
    failed: 'The job was not deleted.',
  };
  act(jobPath(job), words, async () => {
    await call(jobPath(job), { method: 'DELETE', signal: null });

    // Naming it in the address keeps another job, and its buttons, from taking its place.
    if (job === chosenJob) location.hash = job.line.id;
  }, drawJob);
});

byId('download').addEventListener('click', () => {
  const partial = chosenJob.line.networks_failed > 0 ? '-partial' : '';
  download(jobPath(chosenJob), `costint-${chosenJobId()}${partial}.zip`, drawJob);
});
