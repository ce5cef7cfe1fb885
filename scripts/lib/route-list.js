/** The Fen-X routes of an OpenAPI document, as Markdown: a heading for each service, and a line for each route. */
export function routeList({ paths }) {
  const linesByService = new Map();
  for (const path of Object.keys(paths).sort()) {
    const service = path.split('/')[1];
    // Routes under /api/v1 are Anteroom's own.
    if (service === 'api') continue;
    const lines = Object.entries(paths[path]).map(
      ([method, { summary }]) => `- \`${method.toUpperCase()} ${path}\`: ${summary}`,
    );
    linesByService.set(service, [...(linesByService.get(service) ?? []), ...lines]);
  }
  return [...linesByService].map(([service, lines]) => `## ${service}\n\n${lines.join('\n')}`).join('\n\n');
}
