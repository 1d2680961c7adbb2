// Builds and updates elements. Text only ever becomes text nodes, so nothing in a result can be markup.

const SVG_TAGS = new Set(['svg', 'path']);

const ICONS = {
  pass: 'M3 8.5l3.3 3.3L13 4.7',
  fail: 'M4 4l8 8M12 4l-8 8',
  running: 'M1.5 8h3l2-5 3 10 2-5h3',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  Sequence: 'M2 8h12M10 4l4 4-4 4',
  Selector: 'M5 5.5a3 3 0 1 1 4.5 2.6C8.5 8.7 8 9.2 8 10.3M8 13.4v.1',
  Random: 'M2 4.5h2.5l6 7H14M2 11.5h2.5l6-7H14M12 2.5l2 2-2 2M12 9.5l2 2-2 2',
  Repeat: 'M13.2 9.5a5.4 5.4 0 1 1-1-4.9l1.3 1.4M13.6 2.6v3.5h-3.5',
  Wait: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3.2l2 1.3',
  Request: 'M2.5 5.5h11L11 3M13.5 10.5h-11L5 13',
  Action: 'M3 4l4 4-4 4M9 12h4.5',
  Chance: 'M3.5 12.5l9-9M4.5 3a1.5 1.5 0 1 0 .1 0M11.5 10a1.5 1.5 0 1 0 .1 0',
  branch: 'M8 2l6 6-6 6-6-6z',
  leaf: 'M8 4.5a3.5 3.5 0 1 0 .1 0',
};

const byId = id => document.getElementById(id);

/** Makes an element. Attributes and children that are null, undefined or false are left out. */
function h(tag, attributes, ...children) {
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (isPresent(value)) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(isPresent));
  return element;
}

const isPresent = value => value != null && value !== false;

const icon = name => h('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
  h('path', { d: ICONS[name] }));

const pill = (tone, text) => h('span', { class: `pill ${tone}` }, text);

const note = (...text) => h('span', { class: 'note' }, text);

const warning = text => h('p', { class: 'warning' }, icon('warning'), text);

const heading = (title, ...rest) => h('div', { class: 'heading' }, h('h2', null, title), rest);

/** A table that scrolls sideways where it does not fit. A head is a cell, or the text of a column of numbers. */
const table = (label, heads, rows, totals) =>
  h('div', { class: 'scroll', role: 'region', 'aria-label': label, tabindex: 0 }, h('table', null,
    h('thead', null, h('tr', null, heads.map(head => head instanceof Node ? head : h('th', null, head)))),
    h('tbody', null, rows),
    totals && h('tfoot', null, totals)));

const textHead = (...text) => h('th', { class: 'text' }, text);

const cell = (...content) => h('td', null, content);

/** Gives an element these children by changing only what differs, so that focus and selection outlive a poll. */
function fill(parent, ...children) {
  patchChildren(parent, h('div', null, children));
}

function patchChildren(parent, model) {
  const present = [...parent.childNodes];
  const wanted = [...model.childNodes];
  wanted.forEach((next, index) => present[index] ? patch(present[index], next) : parent.append(next));
  present.slice(wanted.length).forEach(node => node.remove());
}

function patch(node, next) {
  if (node.isEqualNode(next)) return;
  if (node.nodeName !== next.nodeName || !(node instanceof Element)) return node.replaceWith(next);
  for (const name of node.getAttributeNames()) {
    if (!next.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  patchChildren(node, next);
}

/** Handles an event for every element that matches, now or after any later drawing. */
function on(type, selector, handle) {
  document.addEventListener(type, event => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

const unfolded = new Set();

/** The first items of a long list, and a button for the rest. Paper gets them all. */
function firstOf(items, most, list) {
  const isWhole = items.length <= most || unfolded.has(list) || isPrinting();
  return isWhole
    ? [items, null]
    : [items.slice(0, most), h('button', { class: 'more', 'data-list': list }, `Show all ${number(items.length)}`)];
}

const isPrinting = () => document.documentElement.classList.contains('printing');
