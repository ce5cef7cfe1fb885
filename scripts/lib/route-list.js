const VERSION = /\/version\/{versionNumber}/;

function treeOf(paths) {
  const top = { methods: [], below: new Map() };
  for (const [path, methods] of paths) {
    let node = top;
    for (const part of path.split('/').filter(Boolean)) {
      if (!node.below.has(part)) node.below.set(part, { methods: [], below: new Map() });
      node = node.below.get(part);
    }
    node.methods.push(...methods);
  }
  return top;
}

/** What lies below a path follows it in brackets. */
function written(name, { methods, below }) {
  const parts = [...below].map(([part, node]) => written(part, node));
  if (methods.length === 0 && parts.length === 1) return `${name}/${parts[0]}`;
  const own = [name, methods.join('+')].filter(Boolean).join(' ');
  return parts.length > 0 ? `${own} [${parts.join(', ')}]` : own;
}

/** The routes outside `/api/v1`, as a Markdown list with an item for each service. */
export function routeList({ paths }) {
  const theirs = Object.entries(paths)
    .filter(([path]) => !path.startsWith('/api/'))
    .map(([path, operations]) => [
      path
        .replace(/^(\/\w+)\/api(\/v\d)?/, '$1')
        .replace(VERSION, '/V')
        .replace(/{\w+}/g, '*'),
      Object.keys(operations).map((method) => method.toUpperCase()),
    ]);
  return [...treeOf(theirs).below]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([service, { below }]) => {
      const routes = [...below].map(([part, node]) => `\`${written(part, node)}\``);
      return `- **${service}**: ${routes.join(', ')}`;
    })
    .join('\n');
}
