// The behaviour tree. A node's colour and its figure say the same thing, and a link is as thick as its traffic.

const MEASURES = {
  traffic: { of: node => node.runs, show: short, caption: 'runs' },
  // The scale runs to 1% at least, so that a stray failure in a healthy run does not look like a fire.
  failures: { of: node => node.steps ? node.failed / node.steps : null, show: percent, caption: 'failed', least: 0.01 },
  latency: { of: node => node.mean, show: time, caption: 'mean' },
};

const ICON_OF_KIND = { Retry: 'Repeat', Pace: 'Wait', Timeout: 'Wait', WaitFor: 'Wait', Done: 'pass', Error: 'fail' };

const forest = { nodes: new Map(), choices: new Map(), focused: null, inspected: null };

const ruler = document.createElement('canvas').getContext('2d');

function drawTrees(run) {
  const mode = byId('tree-modes').querySelector(':checked').value;
  const measure = MEASURES[mode];
  const trees = run.trees.map((tree, index) => visibleNodes(linkNodes(tree, index), forest.choices));
  const leaves = run.trees.flatMap(tree => tree.nodes.filter((_, index) => tree.nodes[index + 1]?.parent !== index));
  const scale = {
    measure,
    top: largest([measure.least, ...leaves.map(measure.of)]),
    runs: sum(trees.map(nodes => nodes[0]?.runs ?? 0)),
    unreached: run.isComplete ? 'never reached' : 'not reached yet',
  };
  forest.nodes = new Map(trees.flat().map(node => [node.id, node]));
  if (!forest.nodes.has(forest.focused)) forest.focused = '0-0';

  byId('trees').dataset.mode = mode;
  fill(byId('coverage'), coverageOf(run.trees));
  fill(byId('tree-legend'), '0', h('span', { class: 'ramp' }), `${measure.show(scale.top)} ${measure.caption}`,
    run.live && !run.isComplete && [h('span', { class: 'here' }, 'n'), 'bots here now']);
  fill(byId('forest'), trees.map((nodes, index) => [
    trees.length > 1 && h('h3', null, run.trees[index].name, ' ', note(counted(run.trees[index].botsStarted, 'bot'))),
    treeView(run.trees[index].name, nodes, scale),
  ]));
  inspect(forest.inspected);
}

function coverageOf(trees) {
  const [size, reached, drawn] = [tree => tree.size, tree => tree.reached, tree => tree.nodes.length]
    .map(count => sum(trees.map(count)));
  return `${number(reached)} of ${counted(size, 'node')} reached`
    + (drawn < size ? `; the top ${number(drawn)} are drawn` : '');
}

function treeView(name, nodes, scale) {
  const style = getComputedStyle(byId('forest'));
  const width = byId('forest').clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - 6;
  const widthOf = (text, font) => Object.assign(ruler, { font: `${font} ${style.fontFamily}` }).measureText(text).width;
  const wordsWidth = node =>
    Math.max(widthOf(node.name, '600 13px'), widthOf(node.detail || '00.0% of runs', '11.5px'));
  const height = placeNodes(nodes, width, node => 58 + Math.min(130, wordsWidth(node)));
  const links = nodes.filter(node => node.parent).toSorted((a, b) => heatOf(a, scale) - heatOf(b, scale));
  return h('div', { class: 'tree', role: 'tree', 'aria-label': name, style: `height:${height}px` },
    h('svg', { class: 'links', width, height, 'aria-hidden': 'true' }, links.map(node => h('path', {
      d: node.link,
      class: !isReached(node) && 'unreached',
      style: `--heat:${heatOf(node, scale)}`,
      'stroke-width': (1.2 + (node.isIndented ? 4 : 15) * (node.runs / (scale.runs || 1)) ** 0.7).toFixed(1),
    }))),
    nodes.map(node => nodeView(node, scale)));
}

const isReached = node => node.runs + node.bots > 0;

/** Curved, so that the few hottest nodes stand out from the many that are warm. */
const heatOf = (node, { measure, top }) => top ? +(Math.min(1, (measure.of(node) ?? 0) / top) ** 1.5).toFixed(2) : 0;

function nodeView(node, scale) {
  const value = scale.measure.of(node);
  const isBranch = node.children.length > 0;
  const isShare = isBranch && scale.measure === MEASURES.traffic;
  const amount = !isReached(node) ? null
    : isShare ? percent(node.runs / (scale.runs || 1))
      : value == null ? NOTHING : scale.measure.show(value);
  const total = value == null ? null : `${amount} ${isShare ? 'of runs' : scale.measure.caption}`;
  const heat = heatOf(node, scale) * (isBranch ? 0.4 : 1);
  const isCompact = node.isOpen && !node.isIndented;
  const about = isBranch && !node.isOpen ? `${counted(node.children.length, 'node')} inside`
    : node.detail || (node.name !== node.kind || !isBranch ? node.kind : '');
  const here = node.bots - (node.isOpen ? sum(node.children.map(child => child.bots)) : 0);
  const kind = ICON_OF_KIND[node.kind] ?? node.kind;
  return h('div', {
    id: `node-${node.id}`,
    'data-node': node.id,
    class: `node${isReached(node) ? '' : ' unreached'}${value ? '' : ' cold'}`,
    role: 'treeitem',
    tabindex: node.id === forest.focused ? 0 : -1,
    'aria-level': node.depth + 1,
    'aria-expanded': isBranch && String(node.isOpen),
    style: `left:${node.x}px;top:${node.y}px;width:${node.width}px;--heat:${heat}`,
  },
  icon(Object.hasOwn(ICONS, kind) ? kind : isBranch ? 'branch' : 'leaf'),
  h('span', { class: 'words' },
    h('b', null, node.name),
    h('small', null, !isReached(node) ? scale.unreached : isCompact ? node.detail || total : about)),
  !isCompact && h('span', { class: 'amount' }, amount),
  here > 0 && h('span', { class: 'here', role: 'img', 'aria-label': `${counted(here, 'bot')} here` }, short(here)));
}

/** Says all that is known of one node, under the tree. */
function inspect(id) {
  const node = forest.nodes.get(forest.inspected = id);
  if (!node) {
    return fill(byId('inspector'), 'A link is as thick as its traffic. Point at a node, or use the arrow keys.');
  }
  const facts = [
    `${node.kind} ${node.detail}`.trim(),
    isReached(node) ? `${counted(node.runs, 'run')}${node.children.length ? ' below' : ''}` : 'not reached',
    node.steps > 0 && `${number(node.failed)} failed (${percent(node.failed / node.steps)})`,
    node.steps > 0 && `mean ${time(node.mean)}`,
    node.bots > 0 && `${counted(node.bots, 'bot')} here now`,
  ];
  fill(byId('inspector'), h('b', null, node.name), facts.filter(Boolean).map(fact => ` · ${fact}`));
}

function setOpen(node, isOpen) {
  if (node.children.length) forest.choices.set(node.id, isOpen);
  focusNode(node);
}

function focusNode(node) {
  if (!node) return;
  forest.focused = node.id;
  drawTrees(shown);
  byId(`node-${node.id}`).focus();
}

on('change', '#tree-modes', () => drawTrees(shown));
on('pointerover', '.node', element => inspect(element.dataset.node));
on('focusin', '.node', element => inspect(element.dataset.node));

on('click', '.node', element => {
  const node = forest.nodes.get(element.dataset.node);
  setOpen(node, !node.isOpen);
});

on('keydown', '.node', (element, event) => {
  const node = forest.nodes.get(element.dataset.node);
  const all = [...forest.nodes.values()];
  const act = {
    ArrowDown: () => focusNode(all[all.indexOf(node) + 1]),
    ArrowUp: () => focusNode(all[all.indexOf(node) - 1]),
    ArrowRight: () => node.isOpen ? focusNode(node.children[0]) : setOpen(node, true),
    ArrowLeft: () => node.isOpen ? setOpen(node, false) : focusNode(node.parent),
    Home: () => focusNode(all[0]),
    End: () => focusNode(all.at(-1)),
    Enter: () => setOpen(node, !node.isOpen),
  }[event.key];
  if (!act || event.altKey || event.metaKey) return;
  event.preventDefault();
  act();
});
