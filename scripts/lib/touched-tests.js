// The API, browser and process tests drive a running server, so their imports do not say which code they cover.
// Their names do: test/api/screening-adapter.test.ts belongs to the area `screening`.

/** Tests of an area that do not carry its name. */
const ALSO = {
  access: ['authorization', 'people', 'sign', 'tokens'],
  approval: ['journeys'],
  conditions: ['policy', 'policies'],
  audit: ['erasure'],
  configuration: ['lookups'],
  installation: ['backup', 'keys', 'commands'],
  lists: ['screening'],
  matching: ['lists', 'screening'],
  migrations: ['replay', 'backup', 'walkthrough'],
  policy: ['identification', 'policies'],
  reviews: ['approval', 'cycle'],
  search: ['overview'],
};

/** For a changed file: the folders in which its area's tests are sought, and what runs if it has none. */
const RULES = [
  { files: /^(.*\.md|docs\/.*)$/, otherwise: /^test\/process\/(docs|manual)\./ },
  {
    files:
      /^(package(-lock)?\.json|jest\.config\.js|scripts\/lib\/(bundle-server|package-files)\.js|baseline\/.*)$/,
    otherwise: /^test\/api\//,
  },
  { files: /^(api|services|db|domain|adapters)\//, folders: ['api', 'process'], otherwise: /^test\/api\// },
  { files: /^(client|examples)\//, otherwise: /^test\/process\/client\./ },
  { files: /^web\//, folders: ['browser'], otherwise: /^test\/browser\// },
  { files: /^(cli|bin)\//, folders: ['process'], otherwise: /^test\/process\/(commands|dev|manual)\./ },
  {
    files: /^(worker|workflows|activities|test\/histories|test\/releases)\//,
    otherwise: /^test\/(api\/(journeys|screening)|process\/(replay|crashes|long-journeys))/,
  },
  { files: /^\.oxlintrc|import-directions|area-order|lint-plugin/, otherwise: /^test\/scripts\/lint\./ },
];

/** `screening` for services/screening/run.ts and `documents` for db/documents.ts. */
const areaOf = (file) => file.split('/')[1].replace(/\..*/, '');

const singular = (name) => `-${name}-`.replaceAll('s-', '-');

function testsOfArea(area, folders, tests) {
  const names = [area, ...(Object.hasOwn(ALSO, area) ? ALSO[area] : [])].map(singular);
  return tests.filter((test) => {
    const [, folder, name] = test.replace('.test.ts', '').split('/');
    return folders.includes(folder) && names.some((each) => singular(name).includes(each));
  });
}

/** Those of `tests` that exercise `file` without importing it. Paths are from the root, with forward slashes. */
export function testsThatExercise(file, tests) {
  const rule = RULES.find(({ files }) => files.test(file));
  if (!rule) return [];
  const named = rule.folders ? testsOfArea(areaOf(file), rule.folders, tests) : [];
  return named.length > 0 ? named : tests.filter((test) => rule.otherwise.test(test));
}
