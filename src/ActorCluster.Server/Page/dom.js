// Building the page. Children that are strings become text nodes: no name from a study is ever parsed as markup.

export const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
export const dotted = (...parts) => parts.filter(Boolean).join(' · ');
export const muted = (...parts) => html('p', { class: 'muted' }, dotted(...parts));
export const bar = (fraction, label) => html('progress', { max: 1, value: fraction, 'aria-label': label });

export function badge(word, look = word.toLowerCase().replaceAll(' ', '-')) {
  return html('span', { class: `badge ${look}` }, word.toLowerCase());
}

// Changes only what differs, so that focus, a selection and a click under way all survive an update.
export function update(parent, children) {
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

// A list of links, in which the focus follows its link when others arrive or leave. If that link goes, the title takes it.
export function updateLinks(list, title, items) {
  const focused = list.contains(document.activeElement) && document.activeElement.href;
  update(list, items);
  if (focused && document.activeElement.href !== focused) {
    ([...list.querySelectorAll('a')].find((link) => link.href === focused) ?? title).focus({ preventScroll: true });
  }
}

// Shows or hides an element. Focus that would be lost with it goes to its heir.
export function show(id, visible, heir) {
  const held = byId(id).contains(document.activeElement);
  byId(id).hidden = !visible;
  if (held && !visible && heir) byId(heir).focus({ preventScroll: true });
}

export function say(id, text) {
  update(byId(id), [document.createTextNode(text ?? '')]);
  byId(id).hidden = !text;
}
