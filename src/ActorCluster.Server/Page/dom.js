// Building the page. The scripts of this folder are joined into one module, so they share their top-level names.
// Children that are strings become text nodes: no name from a study is ever parsed as markup.

const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const dotted = (...parts) => parts.filter(Boolean).join(' · ');
const muted = (...parts) => html('p', { class: 'muted' }, dotted(...parts));
const badge = (word) => html('span', { class: `badge ${word.toLowerCase().replaceAll(' ', '-')}` }, word.toLowerCase());
const bar = (fraction, label) => html('progress', { max: 1, value: fraction, 'aria-label': label });

// Changes only what differs, so that focus, a selection and a click under way all survive an update.
function update(parent, children) {
  children.forEach((fresh, index) => {
    const old = parent.childNodes[index];
    if (!old) {
      parent.append(fresh);
    } else if (old.isEqualNode(fresh)) {
      return;
    } else if (old instanceof Element && old.nodeName === fresh.nodeName) {
      for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
      update(old, [...fresh.childNodes]);
    } else {
      old.replaceWith(fresh);
    }
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

function say(id, text) {
  update(byId(id), [document.createTextNode(text ?? '')]);
  byId(id).hidden = !text;
}

const count = (number) => number.toLocaleString('en');
const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

// Rounded down, so that 100% means finished, and to a tenth, so that a job of days is seen to move.
const percent = (fraction) => `${(Math.floor(1000 * fraction) / 10).toFixed(fraction < 1 ? 1 : 0)}%`;

const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

