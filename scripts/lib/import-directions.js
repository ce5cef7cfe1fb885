import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { areaProblem } from './area-order.js';

const mayImport = new Map([
  ['cli', ['api', 'worker', 'activities', 'services', 'db', 'adapters', 'domain']],
  ['api', ['services', 'domain']],
  ['worker', ['activities', 'services', 'db', 'adapters', 'domain']],
  ['workflows', ['domain']],
  ['activities', ['services', 'db', 'adapters', 'domain']],
  ['services', ['db', 'adapters', 'domain']],
  ['db', ['domain']],
  ['adapters', ['domain']],
  ['domain', []],
  ['client', ['adapters', 'domain']],
  ['web', ['domain']],
]);

export const layers = [...mayImport.keys()];

const codeFolders = [...layers, 'bench', 'bin', 'build', 'dist', 'scripts', 'test'];
const builtinsWithoutIo = /^(node:)?(assert|buffer|crypto|url|util|zlib)(\/|$)/;
const ioPackages = /^(knex|pg|pg-[^/]+|express|@temporalio)(\/|$)/;
const workflowPackages = /^@temporalio\/(workflow|common)(\/|$)/;

function layerProblem(from, to, typeOnly) {
  if (to === from || !codeFolders.includes(to) || mayImport.get(from).includes(to)) return undefined;
  const typesAllowed =
    (to === 'workflows' && from !== 'domain' && from !== 'web') ||
    (from === 'workflows' && to === 'activities') ||
    (from === 'web' && to === 'client');
  if (typesAllowed)
    return typeOnly ? undefined : `${from}/ may import only types from ${to}/: use \`import type\`.`;
  const allowed = mayImport.get(from).map((layer) => `${layer}/`);
  return `${from}/ may not import ${to}/. It may import ${allowed.join(', ') || 'no other layer'}.`;
}

function packageProblem([layer], name) {
  if (layer === 'domain' && (isBuiltin(name) ? !builtinsWithoutIo.test(name) : ioPackages.test(name))) {
    return `domain/ holds pure rules and may not import ${name}. Pass in the data that the rule needs.`;
  }
  if (layer === 'workflows' && !workflowPackages.test(name)) {
    return `workflows/ may not import ${name}: its only packages are @temporalio/workflow and @temporalio/common.`;
  }
  if (['services', 'db', 'api'].includes(layer) && name.startsWith('@temporalio/'))
    return `${layer}/ may not import ${name}. It reaches Temporal through adapters/temporal/.`;
  return undefined;
}

/** A lint rule. It resolves each path, so a folder such as services/api/ is not taken for a layer. */
export const importDirections = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const partsOf = (file) => relative(context.cwd, file).split(sep);
    const importer = partsOf(context.filename);
    function check(source, typeOnly) {
      const name = source?.value;
      if (typeof name !== 'string') return;
      const imported = partsOf(resolve(dirname(context.filename), name));
      const message = name.startsWith('.')
        ? (layerProblem(importer[0], imported[0], typeOnly) ?? areaProblem(context.cwd, importer, imported))
        : packageProblem(importer, name);
      if (message) context.report({ node: source, message });
    }
    return {
      // `import { type X }` still loads the module under verbatimModuleSyntax, so it is no type import.
      ImportDeclaration: (node) => check(node.source, node.importKind === 'type'),
      'ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source, node.exportKind === 'type'),
      ImportExpression: (node) => check(node.source, false),
      TSImportType: (node) => check(node.source, true),
    };
  },
};
