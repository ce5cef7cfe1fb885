import type { ReactNode } from 'react';
import { unique } from '../../domain/collections.ts';
import { takesRule } from '../../domain/journeys/straight-through.ts';
import { COMBINED_TASK, hasPart } from '../../domain/journeys/task-parts.ts';
import { useGet } from '../api/hooks.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import { ChoiceField, ChoicesField, FlagField, TextField } from '../configuration/inputs.tsx';
import { useDictionary, useNamedLookup } from '../forms/dictionary.ts';
import { choicesOf } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { CallFields, makesCalls, ResultFields } from './call-settings.tsx';
import { branchesOf, type Step } from './steps.ts';
import { flagProperty, listProperty, property } from './task-properties.ts';
import { isOffered, offersAutocomplete, useTaskTypes, type TaskType } from './task-types.ts';

const collectable = [
  { value: 'Data', label: 'Client data' },
  { value: 'Document', label: 'Documents' },
  { value: 'eSignatureDocument', label: 'Documents to sign' },
  { value: 'OwnershipAndControl', label: 'Related parties' },
] as const;

/** Changes the task's type, and drops the settings of the old one. */
function retyped(task: Step, type: TaskType): Partial<Step> {
  return {
    taskType: type.taskType,
    businessCategory: type.categoryHelp ? task.businessCategory : undefined,
    autocomplete: offersAutocomplete(type) ? task.autocomplete : undefined,
    ...{ serviceName: undefined, properties: undefined, relatedPartyCategory: undefined },
    ...{ policyTarget: undefined, policyRequirementType: undefined },
    policyRequirementTypes: type.taskType === COMBINED_TASK ? ['Data', 'Document'] : undefined,
  };
}

function ScreeningFields(task: Editing<Step>): ReactNode {
  const may = useCan()('ScreeningConfigurationAccess');
  const providers =
    useGet('/screeningquery/api/v3/configuration/lite', may ? {} : null).data?.providers ?? [];
  const named = property(task, 'providers');
  const set = property(task, 'configurationSetId');
  const chosen = choicesOf(named.value ?? '').filter(Boolean);
  const sets = providers
    .filter(({ id }) => chosen.includes(id))
    .flatMap(({ configurationSets }) => configurationSets);
  return (
    <>
      <ChoicesField
        label="Providers"
        description="If you choose none, every active provider is used."
        options={providers.map(({ id, name }) => ({ value: id, label: name }))}
        value={chosen}
        onChange={(ids) => named.onChange(ids?.join('|'))}
      />
      {(chosen.length === 1 || set.value) && (
        <ChoiceField
          label="Configuration set"
          placeholder="The provider's default"
          options={sets.map(({ id, name }) => ({ value: id, label: name ?? 'Unnamed' }))}
          {...set}
        />
      )}
    </>
  );
}

function ServiceFields(task: Editing<Step>): ReactNode {
  const { serviceName } = task.value;
  const { services } = useTaskTypes();
  return (
    <>
      <ChoiceField
        label="What it does"
        required
        options={services.map((each) => ({ value: each.serviceName, label: each.label }))}
        value={serviceName}
        onChange={(next) => task.change({ serviceName: next, properties: undefined })}
      />
      {serviceName === 'cancelJourney' && (
        <TextField label="Reason" placeholder="The task's name" {...property(task, 'reason')} />
      )}
      {serviceName?.endsWith('Screening') && <ScreeningFields {...task} />}
      {makesCalls(task.value) && <CallFields {...task} />}
    </>
  );
}

function CategoryFields({ help, ...task }: Editing<Step> & { help: string }): ReactNode {
  const at = bind(task);
  const { taskType } = task.value;
  const kind =
    taskType === 'ProductTask' ? 'productPolicy' : taskType === 'ManageDealsTask' ? 'dealPolicy' : 'policy';
  const suggestions = unique([
    ...useNamedLookup('Requirement Category'),
    ...useDictionary(kind).fields.flatMap(({ category }) => category ?? []),
  ]);
  const ofParties = taskType === 'RelatedPartyDataAndDocumentsTask';
  return (
    <>
      {ofParties && (
        <ChoicesField
          label="Ownership categories"
          description={help}
          suggestions={suggestions}
          {...at('relatedPartyCategory')}
        />
      )}
      <ChoicesField
        label={ofParties ? "Categories of each party's data" : 'Categories'}
        description={help}
        suggestions={suggestions}
        {...at('businessCategory')}
      />
    </>
  );
}

function RuleFields(task: Editing<Step>): ReactNode {
  const rule = property(task, 'straightThroughRule');
  const categories = listProperty(task, 'riskCategories');
  return (
    <>
      <TextField
        label="Straight-through rule"
        description="Name a rule to let a clean case pass this task with no person. The audit trail records the name."
        {...rule}
      />
      {Boolean(rule.value) && (
        <ChoicesField
          label="Risk categories that may pass"
          description="If you choose none, only Low may pass."
          suggestions={['Low', 'Medium']}
          {...categories}
        />
      )}
    </>
  );
}

/** A task's type, and the settings that only that type has. */
export function TaskSettings(task: Editing<Step>): ReactNode {
  const { value, change } = task;
  const { taskType = 'ManualTask' } = value;
  const { taskTypes } = useTaskTypes();
  const typeNamed = (name?: string): TaskType | undefined => taskTypes.find((each) => each.taskType === name);
  const type = typeNamed(taskType);
  const retype = (next?: TaskType): void => {
    if (next && next !== type) change(retyped(value, next));
  };
  const at = bind(task);
  const categories = useNamedLookup('Requirement Category');
  const does = (part: string): boolean => hasPart({ ...value, taskType }, part);
  const hasBranches = taskType === 'ReviewAndApprovalTask' && branchesOf(value).length > 0;
  return (
    <>
      <ChoiceField
        label="Task type"
        required
        description={
          hasBranches
            ? "To change the type, first remove the tasks that follow this review's outcomes."
            : type?.help
        }
        locked={hasBranches}
        options={taskTypes.filter(isOffered).map((each) => ({ value: each.taskType, label: each.label }))}
        value={taskType}
        onChange={(next) => retype(typeNamed(next))}
      />
      {taskType === 'ServiceTask' && <ServiceFields {...task} />}
      {taskType === 'BlockingTask' && <ResultFields {...task} />}
      {taskType === COMBINED_TASK && (
        <ChoicesField label="Collects" options={collectable} {...at('policyRequirementTypes')} />
      )}
      {type?.categoryHelp && <CategoryFields {...task} help={type.categoryHelp} />}
      {taskType === COMBINED_TASK && does('RelatedPartyDataAndDocumentsTask') && (
        <ChoicesField
          label="Categories of each party's data"
          description={type?.categoryHelp ?? undefined}
          suggestions={categories}
          {...at('relatedPartyCategory')}
        />
      )}
      {taskType === 'PolicyTask' && (
        <ChoiceField
          label="Asked of"
          required
          options={['Client', 'Related Party']}
          {...at('policyTarget')}
          value={value.policyTarget ?? 'Client'}
        />
      )}
      {does('DocumentTask') && (
        <>
          <FlagField label="Documents must be approved" {...flagProperty(task, 'requireApproval')} />
          <FlagField label="Waits for every file to be uploaded" {...flagProperty(task, 'waitForUploads')} />
        </>
      )}
      {takesRule(taskType) && <RuleFields {...task} />}
      {does('PolicyTask') && (
        <FlagField label="Shows only the fields that are missing" {...flagProperty(task, 'onlyMissing')} />
      )}
      {((type && offersAutocomplete(type)) || value.autocomplete) && (
        <FlagField label="Completes itself if there is nothing to do" {...at('autocomplete')} />
      )}
    </>
  );
}
