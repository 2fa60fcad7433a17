/** Changes a node in place, since the parser's units and the node's parent hold on to the object. */
export function replace<Node extends object>(node: Node, replacement: Node): void {
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, replacement);
}
