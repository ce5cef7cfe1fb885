import { Checkbox, NumberInput, Select, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useDictionary, useNamedLookup } from '../forms/dictionary.ts';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useForm } from '../forms/use-form.ts';
import { single, textOf, type Properties } from '../forms/values.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { Dialog } from '../ui/dialog.tsx';
import type { Chosen } from './choose-party.tsx';
import { ASSOCIATION, withNames, type Structure, type Relationship } from './structure.ts';

const shares = {
  ownershipPercentage: 'Ownership',
  ownershipPercentageMax: 'Upper end, if a range',
  controlPercentage: 'Votes',
} as const;
type Share = keyof typeof shares;
type TypedTerms = Pick<Relationship, 'type' | 'targetId' | 'isIndirect'> &
  Partial<Record<Share, number | string | null>>;

export function detailsOf(relationship: Relationship | null | undefined): Properties {
  return Object.fromEntries(
    Object.entries(relationship?.properties ?? {}).map(([key, text]) => [key, single(text)]),
  );
}

interface Props {
  journeyId: string;
  structure: Structure;
  source: Chosen;
  /** With none, one is added. */
  relationship?: Relationship;
  onClose: () => void;
}

export function RelationshipDialog({
  journeyId,
  structure,
  source,
  relationship,
  onClose,
}: Props): ReactNode {
  const key = `${journeyId}:tie:${relationship?.id ?? source.entityId}`;
  const [edits, setEdits] = useUnsaved<Partial<TypedTerms>>(key);
  const typed: TypedTerms = {
    type: 'Shareholder',
    targetId: structure.clientId,
    isIndirect: false,
    ...relationship,
    ...edits,
  };
  const set = (change: Partial<TypedTerms>): void => setEdits({ ...edits, ...change });
  const { type, targetId, isIndirect } = typed;
  const form = useForm(
    key,
    { kind: 'relationship', journeyId, entityId: source.entityId, associationType: type },
    detailsOf(relationship),
  );
  const dictionary = useDictionary();
  const types = [...new Set([...useNamedLookup('Association Type'), type])];
  const inStructure = new Set([
    structure.clientId,
    ...structure.relationships.map(({ sourceId }) => sourceId),
  ]);
  const targets = [...structure.parties.values()].filter(
    ({ hidden, entityId }) => !hidden && inStructure.has(entityId),
  );
  const amount = (share: Share): number | undefined => {
    if (String(typed[share] ?? '') !== '') return Number(typed[share]);
    // A member that is left out stays as it is, so a share that was emptied is sent as none.
    return share !== 'ownershipPercentageMax' && typeof relationship?.[share] === 'number' ? 0 : undefined;
  };
  const send = (details: Properties): Promise<unknown> => {
    const data = {
      ...{ journeyId, type, isIndirect },
      ownershipPercentage: amount('ownershipPercentage'),
      ownershipPercentageMax: amount('ownershipPercentageMax'),
      controlPercentage: amount('controlPercentage'),
      properties: Object.fromEntries(
        Object.entries(details).map(([datakey, value]) => [datakey, textOf(value)]),
      ),
    };
    return relationship
      ? api.put(ASSOCIATION, { associationId: relationship.id, data })
      : api.post('/associationcommand/api/association', {
          data: { ...data, sourceId: source.entityId, targetId },
        });
  };
  const close = (): void => {
    setEdits(undefined);
    form.discard();
    onClose();
  };
  return (
    <Dialog
      title={`Relationship of ${source.name}`}
      action={relationship ? 'Save' : 'Add relationship'}
      size={640}
      run={() => form.save(send)}
      formatFault={(fault) => withNames(dictionary.formatFault(fault), structure)}
      onClose={close}
    >
      <SimpleGrid cols={2}>
        <Select
          label="Relationship"
          required
          searchable
          allowDeselect={false}
          data={types}
          value={type}
          onChange={(value) => value && set({ type: value })}
        />
        <Select
          label="Related to"
          required
          searchable
          limit={100}
          allowDeselect={false}
          disabled={Boolean(relationship)}
          data={targets.map(({ entityId, name }) => ({ value: entityId, label: name }))}
          value={targetId}
          onChange={(value) => value && set({ targetId: value })}
        />
      </SimpleGrid>
      <SimpleGrid cols={3}>
        {(Object.keys(shares) as Share[]).map((share) => (
          <NumberInput
            key={share}
            label={shares[share]}
            data-autofocus
            allowNegative={false}
            rightSection="%"
            value={typed[share] ?? ''}
            onChange={(value) => set({ [share]: value })}
          />
        ))}
      </SimpleGrid>
      <Checkbox
        label="This is a declared indirect share, held through other parties"
        checked={isIndirect}
        onChange={({ target }) => set({ isIndirect: target.checked })}
      />
      <PolicyForm form={form} empty={null} />
    </Dialog>
  );
}
