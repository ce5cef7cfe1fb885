import { Alert, SimpleGrid, Stack } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { sides } from '../../../domain/identification/participants.ts';
import { chooseOverride, type Flow } from '../../../domain/identification/policy.ts';
import { usePost } from '../../api/hooks.ts';
import { causeOf } from '../../api/problem.ts';
import type { Answer, Input } from '../../api/types.ts';
import { bind, within, type Editing } from '../../configuration/edits.ts';
import { ChoiceField, Fields, optionsFrom, ReadOnly, TextField } from '../../configuration/inputs.tsx';
import { inWords } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { FlowFields } from './flow.tsx';
import { endpoints, type Policy } from './kind.ts';
import { valuesAskedOf, changedAt, entityTypes, parse, pathInWords, type Schema } from './schema.ts';

const EVALUATE = '/api/v1/identification/evaluate';

type Question = Input<'post', typeof EVALUATE>['data'];
/** By the dotted path of each detail. */
type TypedValues = Partial<Record<string, string>>;
type RequestedValues = ReturnType<typeof valuesAskedOf>;

interface Transfer extends Flow {
  endpoint: Question['endpoint'];
  originator: TypedValues;
  beneficiary: TypedValues;
}

const relationships = optionsFrom({
  FirstParty: 'The account holder',
  SecondParty: 'Their customer',
  ThirdParty: 'Someone else',
});
const thirdPartyIndividual = { entityType: 'INDIVIDUAL', participantRelationshipType: 'ThirdParty' };

function valueOf(text: string, { type }: Schema): unknown {
  if (type === 'boolean') return text === 'true';
  return (type === 'number' || type === 'integer') && Number.isFinite(Number(text)) ? Number(text) : text;
}

function participantOf(typed: TypedValues, asked: RequestedValues): unknown {
  const { entityType, participantRelationshipType } = typed;
  return asked.reduce<unknown>(
    (participant, { path, rules }) => {
      const text = typed[path.join('.')];
      return text
        ? changedAt(participant, path.slice(0, -1), (node) => ({
            ...node,
            [path.at(-1) ?? '']: valueOf(text, rules),
          }))
        : participant;
    },
    { entityType, participantRelationshipType },
  );
}

function Participant({
  side,
  asked,
  editing,
}: {
  side: string;
  asked: RequestedValues;
  editing: Editing<TypedValues>;
}): ReactNode {
  const at = bind(editing);
  return (
    <Section title={inWords(side)}>
      <Stack gap="xs">
        <ChoiceField
          label="Participant"
          required
          options={relationships}
          {...at('participantRelationshipType')}
        />
        <ChoiceField label="Type" required options={optionsFrom(entityTypes)} {...at('entityType')} />
        {asked.map(({ path, rules }) => {
          const key = path.join('.');
          const field = { label: pathInWords(path), ...at(key) };
          if (rules.type === 'boolean')
            return <ChoiceField key={key} {...field} options={optionsFrom({ true: 'Yes', false: 'No' })} />;
          return (
            <TextField
              key={key}
              {...field}
              type={rules.format === 'date' ? 'date' : undefined}
              suggestions={Array.isArray(rules.enum) ? [...new Set(rules.enum.map(String))] : undefined}
            />
          );
        })}
      </Stack>
    </Section>
  );
}

function Verdict({ inScope, valid, errors, overrideIndex }: Answer<'post', typeof EVALUATE>): ReactNode {
  if (!inScope)
    return (
      <Alert color="gray" title="Nothing is required" p="sm">
        The policy does not apply to this kind of request.
      </Alert>
    );
  const by = overrideIndex === null ? 'the default rules' : `override ${overrideIndex + 1}`;
  return (
    <Alert color={valid ? 'green' : 'red'} title={`${valid ? 'Accepted' : 'Refused'} by ${by}`} p="sm">
      {errors.map(({ path, message }, index) => (
        <div key={index}>
          {path && `${pathInWords(path.split('.'))}: `}
          {causeOf({ field: path, code: '', message })}
        </div>
      ))}
    </Alert>
  );
}

/** Judges a made-up transfer by the policy as it stands on the page, saved or not. */
export function Trial({
  policy: { supportedEndpoints = [], defaultSchema = '', overrides = [] },
}: {
  policy: Policy;
}): ReactNode {
  const [transfer, setTransfer] = useState<Transfer>({
    endpoint: supportedEndpoints[0] ?? 'ORDER',
    originator: thirdPartyIndividual,
    beneficiary: thirdPartyIndividual,
  });
  const editing: Editing<Transfer> = {
    value: transfer,
    change: (members) => setTransfer({ ...transfer, ...members }),
  };
  const { endpoint, asset, rail, flowDirection } = transfer;
  const override = overrides[chooseOverride(overrides, transfer) ?? -1];
  const schema = (override ? parse(override.schema, defaultSchema) : parse(defaultSchema)) ?? {};
  const asked = (side: (typeof sides)[number]): RequestedValues =>
    valuesAskedOf(schema, side, transfer[side].entityType ?? '');
  const question: Question = {
    ...{ endpoint, asset, rail, flowDirection },
    policy: { supportedEndpoints, defaultSchema, overrides },
    participantsIdentification: Object.fromEntries(
      sides.map((side) => [side, participantOf(transfer[side], asked(side))]),
    ),
  };
  const [settled] = useDebouncedValue(JSON.stringify(question), 200);
  const read = usePost(EVALUATE, { data: JSON.parse(settled) as Question }, { keep: true });
  return (
    <ReadOnly value={false}>
      <Stack>
        <Section title="A transfer">
          <Fields>
            <ChoiceField
              label="Request"
              required
              options={optionsFrom(endpoints)}
              {...bind(editing)('endpoint')}
            />
            <FlowFields editing={editing} />
          </Fields>
        </Section>
        <SimpleGrid cols={2}>
          {sides.map((side) => (
            <Participant
              key={side}
              side={side}
              asked={asked(side)}
              editing={within<TypedValues>(bind(editing)(side))}
            />
          ))}
        </SimpleGrid>
        <Loaded read={read} lines={1}>
          {(verdict) => <Verdict {...verdict} />}
        </Loaded>
      </Stack>
    </ReadOnly>
  );
}
