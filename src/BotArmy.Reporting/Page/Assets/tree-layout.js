// Places a tree's nodes: fanned out from left to right where that fits, or else as an indented outline.

const NODE_HEIGHT = 42;
const ROW = 52;
const LEAF_WIDTH = 240;
const WIDEST_LEAF = 420;
const LEAST_GAP = 22;
const MOST_GAP = 140;
const INDENT = 18;
const NARROWEST = 200;
const WIDEST_OUTLINE = 900;
const MOST_OPEN_NODES = 60;

/** Links the nodes to each other. Each comes after its parent, so no walk needs recursion. */
function linkNodes(tree, treeIndex) {
  const nodes = tree.nodes.map((node, index) => ({ ...node, id: `${treeIndex}-${index}`, children: [], depth: 0 }));
  for (const node of nodes) {
    node.parent = nodes[node.parent];
    node.parent?.children.push(node);
    node.depth = (node.parent?.depth ?? -1) + 1;
  }
  return nodes;
}

/** The nodes to draw. A large tree starts with its deeper branches closed; `choices` has those that the reader set. */
function visibleNodes(nodes, choices) {
  let room = MOST_OPEN_NODES;
  for (const node of nodes.toSorted((a, b) => a.depth - b.depth)) {
    const fits = !node.parent || (node.parent.fits && node.children.length <= room);
    room -= fits ? node.children.length : 0;
    node.fits = fits;
    node.isOpen = node.children.length > 0 && (choices.get(node.id) ?? fits);
    node.isVisible = !node.parent || (node.parent.isVisible && node.parent.isOpen);
  }
  return nodes.filter(node => node.isVisible);
}

/** Gives each node an x, a y, a width and the path of its link, and returns the height of it all. */
function placeNodes(nodes, width, branchWidth) {
  for (const node of nodes) {
    node.width = node.isOpen ? branchWidth(node) : LEAF_WIDTH;
    node.before = node.parent ? node.parent.before + node.parent.width : 0;
  }
  const spare = node => (width - node.before - node.width) / Math.max(1, node.depth);
  const gap = nodes.reduce((least, node) => Math.min(least, spare(node)), MOST_GAP);
  const rows = gap >= LEAST_GAP ? fanOut(nodes, gap, width) : indent(nodes, width);
  return rows * ROW - (ROW - NODE_HEIGHT);
}

function fanOut(nodes, gap, width) {
  let rows = 0;
  for (const node of nodes) {
    node.x = node.before + node.depth * gap;
    if (!node.isOpen) node.y = rows++ * ROW;
  }
  for (const node of nodes.toReversed().filter(each => each.isOpen)) {
    // In the middle of its children, unless they are so many that it would be out of sight of the first.
    const [first, last] = [node.children[0].y, node.children.at(-1).y];
    node.y = Math.min((first + last) / 2, first + 6 * ROW);
  }

  // The ends stand in one column, in the order of the script, so that their figures can be read against each other.
  const ends = nodes.filter(node => !node.isOpen);
  const column = Math.min(width - LEAF_WIDTH, largest(ends.map(node => node.x)));
  for (const node of nodes.filter(each => each.parent)) {
    const [x, y, toY] = [node.parent.x + node.parent.width, node.parent.y + NODE_HEIGHT / 2, node.y + NODE_HEIGHT / 2];
    if (!node.isOpen) [node.x, node.width] = [column, Math.min(WIDEST_LEAF, width - column)];
    node.link = `M${x - 8} ${y}H${x}C${x + gap * 0.55} ${y} ${x + gap * 0.3} ${toY} ${x + gap} ${toY}H${node.x + 8}`;
  }
  return rows;
}

function indent(nodes, width) {
  nodes.forEach((node, row) => {
    node.x = Math.min(node.depth * INDENT, Math.max(0, width - NARROWEST));
    node.y = row * ROW;
    node.width = Math.max(NARROWEST, Math.min(width, WIDEST_OUTLINE) - node.x);
    const { parent } = node;
    const y = node.y + NODE_HEIGHT / 2;
    node.link = parent && `M${parent.x + 9} ${parent.y + NODE_HEIGHT / 2}V${y - 8}q0 8 8 8H${node.x + 8}`;
    node.isIndented = true;
  });
  return nodes.length;
}
