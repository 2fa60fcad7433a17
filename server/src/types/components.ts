// The strongly connected components of a graph, by Tarjan's algorithm.

/** Each component comes after those that it leads to. */
export function componentsOf<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[][] {
  const order = new Map<Node, number>();
  const stack: Node[] = [];
  const components: Node[][] = [];
  const visit = (node: Node): number => {
    const own = order.size;
    let earliest = own;
    order.set(node, own);
    const height = stack.push(node) - 1;
    for (const other of next(node)) earliest = Math.min(earliest, order.get(other) ?? visit(other));
    if (earliest < own) return earliest;
    const members = stack.splice(height);
    for (const member of members) order.set(member, Infinity);
    components.push(members);
    return Infinity;
  };
  for (const root of roots) if (!order.has(root)) visit(root);
  return components;
}
