import { MultiSelect } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useSession } from '../session/session.ts';

const kinds = [
  { key: 'geographic', type: 'Geographic', label: 'Geographic layers', preferred: 'Global' },
  { key: 'businessRelated', type: 'BusinessRelated', label: 'Business layers', preferred: 'Enterprise' },
] as const;

type Layers = Record<(typeof kinds)[number]['key'], string[]>;

/** The access layers of a new client, and their inputs. Someone who holds one layer of a kind is not asked. */
export function useNewLayers(): [Layers, ReactNode] {
  const { accessLayers } = useSession().profile;
  const [chosen, setChosen] = useState<Partial<Layers>>({});
  const choices = kinds.map((kind) => {
    const held = accessLayers.filter(({ type }) => type === kind.type).map(({ dataKey }) => dataKey);
    return {
      ...kind,
      held,
      value: chosen[kind.key] ?? (held.includes(kind.preferred) ? [kind.preferred] : held.slice(0, 1)),
    };
  });
  const inputs = choices
    .filter(({ held }) => held.length > 1)
    .map(({ key, label, held, value }) => (
      <MultiSelect
        key={key}
        label={label}
        data={held}
        value={value}
        onChange={(layers) => {
          if (layers.length > 0) setChosen({ ...chosen, [key]: layers });
        }}
      />
    ));
  return [Object.fromEntries(choices.map(({ key, value }) => [key, value])) as Layers, inputs];
}
