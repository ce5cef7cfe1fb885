import semver from 'semver';

/** Each rule gives what is wrong with package.json and package-lock.json. */
const rules = [
  function versionsAreExact({ dependencies, devDependencies, optionalDependencies }, packages) {
    return Object.entries({ ...dependencies, ...devDependencies, ...optionalDependencies }).flatMap(
      ([name, range]) => {
        const tested = packages.find(({ path }) => path === `node_modules/${name}`)?.version;
        return range === tested
          ? []
          : `${name} is "${range}" in package.json. Pin it to the tested ${tested}.`;
      },
    );
  },

  // A worker refuses a workflow bundle that another version of the SDK has built.
  function temporalHasOneVersion(_manifest, packages) {
    const sdk = packages.filter(({ name }) => name.startsWith('@temporalio/'));
    const versions = [...new Set(sdk.map(({ version }) => version))];
    return versions.length === 1
      ? []
      : [`The Temporal packages must agree, but are ${versions.join(' and ')}.`];
  },

  function oldestNodeIsSupported({ engines }, packages) {
    const floor = semver.minVersion(engines.node).version;
    return packages
      .filter((each) => each.engines?.node && !semver.satisfies(floor, each.engines.node))
      .map(
        ({ name, version }) => `${name}@${version} does not run on Node.js ${floor}. Choose another version.`,
      );
  },

  function installScriptsAreReviewed({ allowScripts = {} }, packages) {
    return packages
      .filter(({ name, hasInstallScript }) => hasInstallScript && allowScripts[name] !== false)
      .map(
        ({ name }) =>
          `${name} has an install script. Check that it works without, and deny it in "allowScripts".`,
      );
  },
];

export function dependencyProblems(manifest, packages) {
  return rules.flatMap((rule) => rule(manifest, packages));
}
