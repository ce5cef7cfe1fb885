import { Group, Stack, Text, Title } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import { Status } from '../ui/chip.tsx';
import { formatDate, groupDigits, inWords } from '../ui/format.ts';
import { Facts } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { holdsSeveral } from './choice-input.tsx';
import { useDictionary, type Definition, type PolicyKind } from './dictionary.ts';
import { choicesOf, own, rowsOf, single, textOf, type Properties, type Property } from './values.ts';

const RichTextView = lazy(() => import('./rich-text/view.tsx'));

/** Policy's fields first, in their order, and then the keys that it has dropped. */
function inOrder(keys: string[], fields: readonly Definition[]): [string, Definition | undefined][] {
  const known = fields.filter(({ datakey }) => keys.includes(datakey));
  const dropped = keys.filter((key) => !known.some(({ datakey }) => datakey === key));
  return [
    ...known.map((field): [string, Definition] => [field.datakey, field]),
    ...dropped.map((key): [string, undefined] => [key, undefined]),
  ];
}

export function Inline({
  properties,
  fields,
}: {
  properties: Properties;
  fields: readonly Definition[];
}): ReactNode {
  return (
    <Group gap="0 14px">
      {inOrder(Object.keys(properties), fields).map(([key, field]) => (
        <div key={key}>
          <Text span size="xs" c="dimmed">
            {field?.name ?? inWords(key)}
          </Text>{' '}
          <Value property={own(properties, key)} definition={field} />
        </div>
      ))}
    </Group>
  );
}

/** Shows a stored value in the format that suits its field type. */
export function Value({
  property,
  definition,
}: {
  property?: Property | null;
  definition?: Definition;
}): ReactNode {
  const rows = Object.entries(rowsOf(property));
  const text = textOf(property);
  if (property?.properties) return <Inline properties={property.properties} fields={[]} />;
  if (rows.length > 0) {
    return (
      <Stack gap={4}>
        {rows.map(([id, row]) => (
          <div key={id} style={{ borderLeft: '2px solid var(--line)', paddingLeft: 8 }}>
            <Inline
              fields={definition?.fields ?? []}
              properties={Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, single(cell)]))}
            />
          </div>
        ))}
      </Stack>
    );
  }
  if (text === '') return '–';
  const type = definition?.type ?? 'text';
  if (type === 'date') return formatDate(text);
  if (type === 'number') return groupDigits(text);
  if (type === 'richText') {
    return (
      <Suspense fallback="…">
        <RichTextView html={text} label={definition?.name ?? ''} />
      </Suspense>
    );
  }
  if (type === 'status' || type === 'legacyStatus') {
    return (
      <Group gap={4} display="inline-flex">
        {choicesOf(text).map((status) => (
          <Status key={status} of={status} />
        ))}
      </Group>
    );
  }
  return (
    <span style={{ whiteSpace: 'pre-line' }}>{holdsSeveral(type) ? choicesOf(text).join(', ') : text}</span>
  );
}

const LONG = ['textArea', 'richText', 'dataGroup'];

/** A record's data under policy's names and categories. */
export function RecordData({ properties, kind }: { properties: Properties; kind?: PolicyKind }): ReactNode {
  const entries = inOrder(Object.keys(properties), useDictionary(kind).fields);
  const categories = Map.groupBy(entries, ([, field]) => field?.category || 'Other');
  const factsOf = (some: typeof entries, long: boolean): ReactNode => {
    const facts = some
      .filter(([, field]) => LONG.includes(field?.type ?? '') === long)
      .map(([key, field]): [string, ReactNode] => [
        field?.name ?? inWords(key),
        <Value key={key} property={own(properties, key)} definition={field} />,
      ]);
    return facts.length > 0 && <Facts facts={facts} columns={long ? 1 : undefined} />;
  };
  if (entries.length === 0) return <Empty title="No data yet" />;
  return (
    <Stack gap="lg">
      {[...categories].map(([category, some]) => (
        <Stack key={category} gap="sm">
          {categories.size > 1 && <Title order={3}>{category}</Title>}
          {factsOf(some, false)}
          {factsOf(some, true)}
        </Stack>
      ))}
    </Stack>
  );
}
