// The members and the job list, refreshed every second, and signing in.

let jobs = [];

function showMembers(cluster) {
  update(byId('health'), [
    html('span', { class: 'muted' }, `version ${cluster.version} `),
    badge(cluster.why_not_ready ? 'not ready' : 'ready'),
  ]);
  update(byId('members'), cluster.members.map((member) => html('li', {},
    html('div', { class: 'line' }, html('code', {}, member.address), badge(member.reachable ? member.status : 'unreachable')),
    bar(member.busy / Math.max(1, member.threads), 'Busy threads'),
    muted(
      `${member.busy} of ${counted(member.threads, 'thread')} busy`,
      `${count(member.queued)} queued`,
      `${counted(member.units_done, 'unit')} done`))));
}

// Unless the address names a job, the one in view stays, so that it does not vanish as it finishes.
function showJobs() {
  const find = (id) => jobs.find((job) => job.id === id);
  const chosen = find(location.hash.slice(1)) ?? find(followed?.id) ?? jobs.find((job) => job.status === 'running') ?? jobs[0];
  byId('no-jobs').hidden = jobs.length > 0;
  update(byId('jobs'), jobs.map((job) => {
    const running = job.status === 'running' && job.fraction !== null;
    return html('li', {}, html('a', { href: `#${job.id}`, 'aria-current': job === chosen },
      html('div', { class: 'line' }, html('code', {}, job.id), badge(job.status)),
      ...(running ? [bar(job.fraction, 'Work done')] : []),
      muted(
        counted(job.networks, 'network'),
        running ? percent(job.fraction) : moment(job.submitted),
        running && Number.isFinite(job.seconds_left) && `${duration(job.seconds_left)} left`)));
  }));
  follow(chosen);
}

function askForToken(reason) {
  sessionStorage.removeItem(TOKEN);
  follow(null);
  say('notice', reason);
  update(byId('health'), []);
  byId('cluster').hidden = byId('sign-out').hidden = true;
  byId('sign-in').hidden = false;
  byId('token').focus();
}

async function watch() {
  for (;; await pause(1000)) {
    try {
      const cluster = await get('cluster');
      byId('cluster').hidden = false;
      byId('sign-out').hidden = !sessionStorage.getItem(TOKEN);
      showMembers(cluster);
      jobs = await get('jobs');
      showJobs();
      say('notice', cluster.why_not_ready);
    } catch (error) {
      if (error.status === 401) return askForToken(sessionStorage.getItem(TOKEN) ? 'That token is wrong.' : null);
      update(byId('health'), [badge('not ready')]);
      say('notice', `${explain(error)} What is shown may be out of date. Trying again.`);
    }
  }
}

byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  sessionStorage.setItem(TOKEN, byId('token').value.trim());
  byId('token').value = '';
  byId('sign-in').hidden = true;
  watch();
});

byId('sign-out').addEventListener('click', () => {
  sessionStorage.removeItem(TOKEN);
  location.reload();
});

addEventListener('hashchange', () => {
  showJobs();

  // On a phone the job lies below the list.
  if (byId('job').getBoundingClientRect().top > innerHeight / 2) byId('job').scrollIntoView({ behavior: 'smooth' });
});

say('own-url', location.origin + location.pathname.replace(/\/$/, ''));

// A node with a token sends this page as the body of a 401.
if (performance.getEntriesByType('navigation')[0]?.responseStatus === 401 && !sessionStorage.getItem(TOKEN)) askForToken(null);
else watch();
