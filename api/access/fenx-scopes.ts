import type { NarrowScope } from '../../domain/access/permissions.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';

const readAndWrite = `agents bulkload businessmetrics changemanagement configbaseline configreleasehub creditassessment
  creditscreening dashboard.advanced datamigration dataprotection digitalidv docgen externalauthentication
  externaldata.outreach externaldatapolicy financialanalysis identity.clientmanagement identity.secretmanagement
  impactassessment isda localisation narrative outreach portal-tenant shareddatatemplate smartdocs transferagency`;

const single = `comments dashboards.read dataprotection.deleteentitydata etl.write identityapi integrations
  integrations.execution loggingcentre policyagent reporting.read significance.rule.access tenant.write`;

const wordsOf = (text: string): string[] => text.split(/\s+/);

/** Fen-X's scopes for what Anteroom does not serve. */
const unserved = [
  ...wordsOf(readAndWrite).flatMap((area) => [`fenx.${area}.read`, `fenx.${area}.write`]),
  ...wordsOf(single).map((name) => `fenx.${name}`),
  ...['add', 'bulk', 'delete', 'query', 'update'].map((verb) => `scimapi.resource.${verb}`),
  ...wordsOf('address email offline_access profile roles selected-tenant'),
];

/** Every token does what these ask for: it names its subject and its tenant, and may read the tenant's name. */
const implied = ['openid', 'tenant', 'fenx.tenant.read'];

/** Scopes that are accepted and grant nothing. */
export const idleScopes: readonly string[] = [...unserved, ...implied];

export function withoutIdleScopes(scopes: readonly string[]): string[] {
  return scopes.filter((scope) => !idleScopes.includes(scope));
}

export function scopeWarnings(field: string, scopes: readonly string[]): Fault[] {
  return unserved
    .filter((scope) => scopes.includes(scope))
    .map((scope) =>
      fault(
        field,
        'NOT_SERVED',
        `${quote(scope)} is for a part of Fen-X that Anteroom does not serve, and grants nothing.`,
      ),
    );
}

const narrowScopeByPath: [RegExp, NarrowScope][] = [
  [/^\/productpolicy(query|logicengine)\//, 'fenx.productpolicy.read'],
  [/^\/productpolicycommand\//, 'fenx.productpolicy.write'],
  [/^\/policyprovidersquery\//, 'fenx.policyexternaladapter.read'],
  [/^\/policyproviderscommand\//, 'fenx.policyexternaladapter.write'],
  [/^\/authorizationquery\/api\/user(\/:userId\/profile)?$/, 'fenx.identity.usermanagement.read'],
  [/^\/identitymanagementcommand\//, 'fenx.identity.usermanagement.write'],
];

/** The narrow scope that counts on the route of this path, if any does. */
export function narrowScopeOf(path: string): NarrowScope | undefined {
  return narrowScopeByPath.find(([paths]) => paths.test(path))?.[1];
}
