// The cluster's members, and what is wrong with it.

import { badge, bar, byId, html, muted, update } from './dom.js';
import { count, counted, moment } from './words.js';

let known = [];

// A member that was unreachable and is gone leaves the node's list. It stays in this one until another takes its place.
let lost = [];

// Workers come and go, so losing one is no fault of the cluster.
const isCore = (member) => member.role !== 'worker';

function trackLosses(members) {
  const isIn = (list) => (member) => list.some(({ address }) => address === member.address);
  const gone = known.filter(isCore)
    .filter((member) => !isIn(members)(member) && (!member.reachable || member.status === 'Down'));
  const arrivals = known.length > 0 ? members.filter(isCore).filter((member) => !isIn(known)(member)).length : 0;
  lost = [...lost.slice(arrivals), ...gone.map(({ address }) => ({ address, since: Date.now() }))]
    .filter((member) => !isIn(members)(member));
  known = members;
}

const memberLine = (address, status) => html('div', { class: 'line' }, html('code', {}, address), badge(status));

// Returns a warning, or null if all is well.
export function showMembers(cluster) {
  trackLosses(cluster.members);
  update(byId('members'), [
    ...cluster.members.map((member) => html('li', {},
      memberLine(member.address, member.reachable ? member.status : 'unreachable'),
      bar(member.busy / Math.max(1, member.threads), 'Busy threads'),
      muted(
        member.role === 'worker' && 'worker',
        `${member.busy} of ${counted(member.threads, 'thread')} busy`,
        `${count(member.queued)} queued`,
        `${counted(member.units_done, 'unit')} done`))),
    ...lost.map((member) => html('li', {}, memberLine(member.address, 'lost'), muted(`since ${moment(member.since)}`))),
  ]);

  const silent = [...cluster.members.filter((member) => isCore(member) && !member.reachable), ...lost]
    .map((member) => member.address);
  const health = silent.length > 0 ? 'degraded' : 'ready';
  update(byId('health'), [
    html('span', { class: 'muted' }, `${cluster.user.name} · version ${cluster.version} `),
    badge(cluster.why_not_ready ? 'not ready' : health),
  ]);
  return cluster.why_not_ready ?? (silent.length > 0 ? `The cluster has lost touch with ${silent.join(', ')}.` : null);
}
