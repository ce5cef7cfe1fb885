import { Input, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, request } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Plain, RequestSchema } from '../api/types.ts';
import { ConditionsInput, ConditionsText } from '../conditions/builder.tsx';
import { DraftlessList } from '../configuration/draftless-list.tsx';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, NoteField, TextField } from '../configuration/inputs.tsx';
import { useCan } from '../session/session.ts';
import { useJourneyTypes } from './kinds.ts';

const CONTROLS = '/journeycommand/api/journey-launch-controls';

export function LaunchControls(): ReactNode {
  const types = useJourneyTypes() ?? [];
  return (
    <DraftlessList<Plain<RequestSchema<'LaunchControl'>>>
      noun="launch control"
      title="Launch controls"
      purpose="A launch control stops users from starting a type of journey while the control’s conditions are true."
      read={useGet('/journeyquery/api/journey-launch-controls', {})}
      mayEdit={useCan()('JourneyBuilderApprove')}
      save={(data) => request(data.id ? 'put' : 'post', CONTROLS, { data })}
      remove={(id) => api.delete(`${CONTROLS}/{id}`, { id })}
      columns={[
        { title: 'Blocks', cell: ({ journeyType }) => journeyType },
        { title: 'While', cell: ({ conditions }) => <ConditionsText of={conditions} /> },
        { title: 'Explanation', cell: ({ description }) => description },
      ]}
      form={(editing) => {
        const at = bind(editing);
        return (
          <>
            <SimpleGrid cols={2}>
              <TextField label="Name" required {...at('name')} />
              <ChoiceField label="Journey type" required options={types} {...at('journeyType')} />
            </SimpleGrid>
            <NoteField
              label="Explanation"
              description="Shown to anyone who tries to start the blocked journey."
              {...at('description')}
            />
            <Input.Label labelElement="div">Block the journey while</Input.Label>
            <ConditionsInput
              {...at('conditions')}
              empty="With no conditions, the journey is always blocked."
            />
          </>
        );
      }}
    />
  );
}
