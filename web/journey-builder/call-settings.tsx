import type { ReactNode } from 'react';
import { identityRanking } from '../../domain/calls/call.ts';
import { listIn } from '../../domain/journeys/task-properties.ts';
import { useGet } from '../api/hooks.ts';
import type { Testable } from '../conditions/testable.ts';
import type { Editing } from '../configuration/edits.ts';
import { ChoicesField, NumberField, TextField, type Option } from '../configuration/inputs.tsx';
import { useDictionary } from '../forms/dictionary.ts';
import type { Step } from './steps.ts';
import { listProperty, property } from './task-properties.ts';

export function makesCalls({ taskType, serviceName }: Step): boolean {
  return taskType === 'ServiceTask' && (serviceName === 'call' || serviceName === 'identityCheck');
}

/** What a condition can read of this step's result. */
export function resultsOf(step: Step): Testable[] {
  if (!makesCalls(step) && step.taskType !== 'BlockingTask') return [];
  const listed = listIn(step, 'outcomes');
  const choices = listed.length === 0 && step.serviceName === 'identityCheck' ? identityRanking : listed;
  const outcome = { datakey: `${step.name}.outcome`, name: `outcome of ${step.name}` };
  return [choices.length > 0 ? { ...outcome, type: 'select', choices } : { ...outcome, type: 'text' }];
}

function useFieldOptions(): Option[] {
  const { fields } = useDictionary();
  return [...new Map(fields.map(({ datakey, name }) => [datakey, { value: datakey, label: name }])).values()];
}

/** For any task that ends with a result. */
export function ResultFields(task: Editing<Step>): ReactNode {
  const fields = useFieldOptions();
  const isIdentity = task.value.serviceName === 'identityCheck';
  return (
    <>
      <ChoicesField
        label="Outcomes"
        description="If you list any, no other outcome can complete the task. Later steps can test the outcome."
        options={isIdentity ? identityRanking : undefined}
        suggestions={makesCalls(task.value) ? ['TimedOut'] : []}
        {...listProperty(task, 'outcomes')}
      />
      {!isIdentity && (
        <ChoicesField
          label="Values to save"
          description="The values of the result that go into the client's draft."
          options={fields}
          {...listProperty(task, 'save')}
        />
      )}
    </>
  );
}

export function CallFields(task: Editing<Step>): ReactNode {
  const services = useGet('/api/v1/services', {}).data;
  const isIdentity = task.value.serviceName === 'identityCheck';
  const [service, timeout] = [property(task, 'service'), property(task, 'timeoutSeconds')];
  const names = services?.map(({ name }) => name);
  const isUnknown = Boolean(service.value && names && !names.includes(service.value));
  return (
    <>
      <TextField
        label="Service"
        required
        suggestions={names ?? []}
        description={
          isUnknown
            ? 'No service has this name yet. Add it under Integration before a journey gets here.'
            : undefined
        }
        {...service}
      />
      <ChoicesField
        label="Fields to send"
        description={
          isIdentity
            ? 'If you choose none: the first name, the last name and the date of birth.'
            : 'The service gets no other data about the client.'
        }
        options={useFieldOptions()}
        {...listProperty(task, 'fields')}
      />
      <ResultFields {...task} />
      <NumberField
        label="Time limit (seconds)"
        description="With no answer by then, the outcome is TimedOut."
        placeholder={isIdentity ? '604800, which is 7 days' : '3600, which is an hour'}
        min={1}
        value={timeout.value === undefined ? undefined : Number(timeout.value)}
        onChange={(seconds) => timeout.onChange(seconds?.toString())}
      />
    </>
  );
}
