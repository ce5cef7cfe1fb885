import { requirePermission } from '../../domain/access/caller.ts';
import { titleOf } from '../../domain/configuration/kinds.ts';
import { fault, refuseFaults, withRefusalLocation, type Fault } from '../../domain/refusal.ts';
import { chainCommittedEvents } from '../audit/index.ts';
import { applyVersions, configure, eachInFile, type Applied } from '../configuration/index.ts';
import type { LiveContext } from '../context.ts';
import {
  planFiles,
  sameResource,
  type FileKind,
  type FileRequest,
  type Plan,
  type PlannedResource,
} from './plan.ts';
import { resourceKinds } from './resource-kinds.ts';
import type { LiveChange } from './resource.ts';
import { unknownReferences } from './unknown-references.ts';

export type AppliedItem = Applied<FileKind>;

interface Outcome {
  items: AppliedItem[];
  warnings: Fault[];
}

/** Why a resource that differs is left for a later apply, if it is. */
function whyLeft(
  { wanted }: PlannedResource,
  { submitOnly }: FileRequest,
  plan: Plan,
  versions: Applied[],
): string | undefined {
  if (submitOnly)
    return 'it has no versions, so it would take effect at once. Apply it without --submit-only.';
  const group = plan.versions.items.find(
    ({ kind, content, startsAt }) =>
      kind === 'dataGroup' && !startsAt && content.name === wanted.content.dataGroup,
  );
  return group && versions.find(({ id }) => id === group.id)?.status === 'Pending'
    ? `it needs the ${titleOf(group.kind, group.content)}. Apply it again once that is approved.`
    : undefined;
}

async function saveResource(
  change: LiveChange,
  { kind, path, wanted, stored }: PlannedResource,
): Promise<{ changed: boolean; notices: Fault[] }> {
  const { save, list } = resourceKinds[kind];
  const notices = await withRefusalLocation(path, save(change, wanted, stored));
  const allWaits = notices.length > 0 && (await list(change)).some((each) => sameResource(each, stored));
  return { changed: !allWaits, notices };
}

/** Publishes the versions, and then saves the resources. It must run inside `configure`. */
export async function applyPlan(change: LiveChange, plan: Plan, request: FileRequest): Promise<Outcome> {
  const unknown = await unknownReferences(change, plan);
  const versions = await applyVersions(change, plan.versions, request);
  const { items, warnings }: Outcome = {
    items: [...versions.items],
    warnings: [...versions.warnings, ...unknown],
  };

  const steps = plan.resources.map((resource) => ({
    ...resource,
    left: resource.differs ? whyLeft(resource, request, plan, versions.items) : undefined,
  }));
  const due = steps.filter(({ differs, left }) => differs && !left);
  for (const { kind } of due) requirePermission(change.caller, resourceKinds[kind].permissions.edit);
  eachInFile(due, ({ secretFaults }) => {
    refuseFaults(secretFaults);
  });

  for (const step of steps) {
    const { kind, title, path, left } = step;
    const { changed, notices } = due.includes(step)
      ? await saveResource(change, step)
      : {
          changed: false,
          notices: left ? [fault(path, 'NOT_APPLIED', `the ${title} was not applied: ${left}`)] : [],
        };
    warnings.push(...notices);
    const status = notices.length > 0 ? 'Pending' : 'Published';
    items.push({ kind, title, path, changed, status, id: change.caller.tenantId, versionNumber: 0 });
  }
  return { items, warnings };
}

/** Makes the tenant what the files say, all or nothing. What they do not mention stays as it is. */
export async function applyFiles(ctx: LiveContext, request: FileRequest): Promise<Outcome> {
  // A new webhook must not be told of what happened before it, and events cannot be chained inside a change.
  if (ctx.caller.permissions.has('WebhookManagement')) await chainCommittedEvents(ctx);
  return configure(ctx, async (inner) => {
    const change = { ...ctx, ...inner, vault: ctx.vault };
    return applyPlan(change, await planFiles(change, request), request);
  });
}
