// Refreshes the page every second, and shows what its address names.

import { TOKEN, explain, get, pause } from './api.js';
import { CONSORTIUM_PREFIX, chooseConsortium, listConsortia } from './consortium.js';
import { badge, byId, say, show, update } from './dom.js';
import { chooseJob, chosenJobId, listJobs } from './job.js';
import { showMembers } from './members.js';
import { signIn } from './sign-in.js';

const REFRESH_MS = 1000;

// A frozen node keeps its connections open, so its silence must be told before any request gives up.
const SILENCE_MS = 4000;

let jobs = null;
let consortia = [];

function addressed() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

// Unless the address names something, the job in view stays, so that it does not vanish as it finishes.
function showChoice() {
  if (!jobs) return;
  const named = addressed() || chosenJobId() || '';
  const job = named ? jobs.find(({ id }) => id === named) : jobs.find(({ status }) => status === 'running') ?? jobs[0];
  const consortium = named || job ? consortia.find(({ name }) => CONSORTIUM_PREFIX + name === named) : consortia[0];
  const absent = Boolean(named && !job && !consortium);
  const missing = named.startsWith(CONSORTIUM_PREFIX) ? `consortium ${named.slice(CONSORTIUM_PREFIX.length)}` : `job ${named}`;
  if (absent && !location.hash) history.replaceState(null, '', `#${named}`);
  say('absent-title', absent ? `There is no ${missing}` : null);
  show('absent', absent, 'jobs-title');
  listJobs(jobs, job);
  listConsortia(consortia, consortium);
  chooseJob(job);
  chooseConsortium(consortium);
}

function showOutage(state, reason) {
  update(byId('health'), [badge(state)]);
  byId('cluster').classList.add('stale');
  say('notice', `${reason} What is shown may be out of date. Trying again.`);
}

async function refresh() {
  const cluster = await get('cluster');
  jobs = await get('jobs');
  consortia = await get('consortia');
  show('cluster', true);
  byId('cluster').classList.remove('stale');
  say('notice', showMembers(cluster));
  showChoice();
}

async function watch() {
  for (;;) {
    const silence = setTimeout(() => showOutage('no answer', 'The node does not answer.'), SILENCE_MS);
    const error = await refresh().catch((failure) => failure);
    clearTimeout(silence);
    if (error?.status === 401) {
      await signIn(sessionStorage.getItem(TOKEN) ? 'That token is wrong.' : null);
      continue;
    }
    if (error) showOutage(error.status ? 'not ready' : 'no answer', explain(error));
    await pause(REFRESH_MS);
  }
}

addEventListener('hashchange', () => {
  showChoice();

  // On a phone the choice lies below the lists.
  const chosen = document.querySelector('main > .card:not([hidden])');
  if (chosen?.getBoundingClientRect().top > innerHeight / 2) chosen.scrollIntoView({ behavior: 'smooth' });
});

say('own-url', location.origin + location.pathname.replace(/\/$/, ''));
show('sign-out', Boolean(sessionStorage.getItem(TOKEN)));

// A node with a token sends this page as the body of a 401.
if (performance.getEntriesByType('navigation')[0]?.responseStatus === 401 && !sessionStorage.getItem(TOKEN)) await signIn(null);
watch();
