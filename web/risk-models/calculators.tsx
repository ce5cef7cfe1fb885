import { Input } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, request } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Plain, RequestSchema } from '../api/types.ts';
import { ConditionsInput, ConditionsText } from '../conditions/builder.tsx';
import { DraftlessList } from '../configuration/draftless-list.tsx';
import { bind, within } from '../configuration/edits.ts';
import { ChoiceField, Fields, NumberField, TextField } from '../configuration/inputs.tsx';
import { useOptionsOf } from '../configuration/kind.ts';
import { useCan } from '../session/session.ts';
import { TextLink } from '../ui/links.tsx';
import { riskModels, scoreSets, thresholdSets } from './kinds.ts';

type Calculator = Plain<RequestSchema<'RiskCalculator'>>;

const CALCULATORS = '/riskcommand/api/risk-calculator-options';

export function Calculators(): ReactNode {
  const parts = [
    {
      member: 'riskModelId',
      label: 'Risk model',
      kind: riskModels,
      options: useOptionsOf(riskModels.queries),
    },
    {
      member: 'configurationModelId',
      label: 'Scores',
      kind: scoreSets,
      options: useOptionsOf(scoreSets.queries),
    },
    {
      member: 'thresholdModelId',
      label: 'Thresholds',
      kind: thresholdSets,
      options: useOptionsOf(thresholdSets.queries),
    },
  ] as const;
  return (
    <DraftlessList<Calculator>
      noun="calculator"
      title="Calculators"
      purpose="A calculator chooses the risk model, scores and thresholds that rate a client. You need at least one."
      read={useGet('/riskquery/api/risk-calculator-options', {})}
      mayEdit={useCan()('RiskConfigurationApprove')}
      save={({ id, ...data }) =>
        id ? request('put', `${CALCULATORS}/{id}`, { id, data }) : request('post', CALCULATORS, { data })
      }
      remove={(id) => api.delete(`${CALCULATORS}/{id}`, { id })}
      columns={[
        {
          title: 'Used for',
          cell: ({ conditions }) => <ConditionsText of={conditions} none="Everyone else" />,
        },
        { title: 'Priority', align: 'right', cell: ({ priority }) => priority },
        ...parts.map(({ member, label, kind, options }) => ({
          title: label,
          cell: ({ riskCalculatorOption: { [member]: id } }: Calculator) => (
            <TextLink to={`${kind.address}/${id}`}>
              {options.find(({ value }) => value === id)?.label ?? '…'}
            </TextLink>
          ),
        })),
      ]}
      form={(editing) => {
        const at = bind(editing);
        const inOption = bind(within(at('riskCalculatorOption')));
        return (
          <>
            <Fields>
              <TextField label="Name" required {...at('name')} />
              <NumberField
                label="Priority"
                whole
                description="If several calculators match a client, the one with the lowest number is used."
                {...at('priority')}
              />
            </Fields>
            <Fields>
              {parts.map(({ member, label, options }) => (
                <ChoiceField key={member} required {...{ label, options }} {...inOption(member)} />
              ))}
            </Fields>
            <Input.Label labelElement="div">Used for</Input.Label>
            <ConditionsInput
              {...at('conditions')}
              empty="With no conditions, this calculator is used for clients that match no other calculator's conditions."
            />
          </>
        );
      }}
    />
  );
}
