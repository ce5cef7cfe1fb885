import { Checkbox, Group, Select, Stack, Text } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import { unique } from '../../../domain/collections.ts';
import { ChoiceField, ChoicesField, optionsFrom, ReadOnly } from '../../configuration/inputs.tsx';
import { IconButton } from '../../configuration/item-list.tsx';
import { Aside } from '../../configuration/records.tsx';
import { inWords } from '../../ui/format.ts';
import {
  detailsIn,
  hasMore,
  keysTo,
  pathInWords,
  withDetail,
  withoutDetail,
  withRequired,
  type Detail,
  type Schema,
} from './schema.ts';

/** Changes the node at these keys, counted from the one that is shown. */
export type Edit = (at: string[], change: (node: Schema) => Schema) => void;

const commonDetails = [
  ...['fullName.firstName', 'fullName.lastName', 'dateOfBirth', 'nationality', 'idType', 'idNumber'],
  ...['businessName', 'registrationNumber', 'email', 'phone'],
  ...['streetName', 'buildingNumber', 'postalCode', 'city', 'subdivision', 'country'].map(
    (part) => `postalAddress.${part}`,
  ),
];

const formats = optionsFrom({
  date: 'A date',
  'date-time': 'A date and time',
  email: 'An email address',
  uri: 'A web address',
});

export function sharedRulesOf({ $ref }: Schema): string | undefined {
  return typeof $ref === 'string'
    ? `Follows the shared rules “${inWords($ref.split('/').at(-1) ?? '')}”.`
    : undefined;
}

function Row({
  detail: { path, required, rules, isGroup },
  edit,
}: {
  detail: Detail;
  edit: Edit;
}): ReactNode {
  const readOnly = useContext(ReadOnly);
  const [parent, name = ''] = [keysTo(path.slice(0, -1)), path.at(-1)];
  const set = (members: Schema): void => edit(keysTo(path), (node) => ({ ...node, ...members }));
  const allowed: unknown[] = Array.isArray(rules.enum) ? rules.enum : [];
  const isText =
    !isGroup &&
    !rules.$ref &&
    (rules.type ?? 'string') === 'string' &&
    allowed.every((each) => typeof each === 'string');
  return (
    <Group gap="xs" wrap="nowrap" mih={36} role="group" aria-label={pathInWords(path)}>
      <Text component="div" size="sm" w="22%" flex="none" pl={(path.length - 1) * 16} title={path.join('.')}>
        {inWords(name)}
        <Aside>{hasMore(rules) && 'More rules in the schema'}</Aside>
      </Text>
      <Checkbox
        label="Required"
        aria-readonly={readOnly}
        color={readOnly ? 'gray.7' : undefined}
        checked={required}
        onChange={({ target }) =>
          !readOnly && edit(parent, (node) => withRequired(node, name, target.checked))
        }
      />
      <Group gap="xs" flex={1} miw={0} wrap="nowrap" ml="sm">
        <Aside>{sharedRulesOf(rules)}</Aside>
        {isText && (!readOnly || 'format' in rules) && (
          <ChoiceField
            label="Format"
            bare
            placeholder="Any format"
            w={170}
            options={formats}
            value={rules.format as string | undefined}
            onChange={(format) => set({ format, ...(format && { type: 'string' }) })}
          />
        )}
        {isText && (!readOnly || allowed.length > 0) && (
          <ChoicesField
            label="Allowed values"
            bare
            placeholder={allowed.length > 0 ? undefined : 'Allowed values: any'}
            flex={1}
            value={allowed}
            onChange={(values) => set({ enum: values?.length ? values : undefined })}
          />
        )}
      </Group>
      {!readOnly && (
        <IconButton
          label={`Remove ${pathInWords(path)}`}
          icon={Trash2}
          onClick={() => edit(parent, (node) => withoutDetail(node, name))}
        />
      )}
    </Group>
  );
}

function AddDetail({ present, onAdd }: { present: string[]; onAdd: (path: string[]) => void }): ReactNode {
  const [search, setSearch] = useState('');
  const known = commonDetails.map((value) => ({ value, label: pathInWords(value.split('.')) }));
  const isOwn = /^[a-z]\w*(\.[a-z]\w*)*$/i.test(search) && !commonDetails.includes(search);
  const data = [...known, ...(isOwn ? [{ value: search, label: `A detail with the key “${search}”` }] : [])];
  return (
    <Select
      size="xs"
      w={280}
      aria-label="Ask for a detail"
      placeholder="Ask for a detail, or type its key"
      searchable
      selectFirstOptionOnChange
      data={data.filter(({ value }) => !present.includes(value))}
      value={null}
      searchValue={search}
      onSearchChange={setSearch}
      onChange={(key) => {
        if (key) onAdd(key.split('.'));
        setSearch('');
      }}
    />
  );
}

/** What one part of a schema asks for. */
export function Details({ title, node, edit }: { title?: string; node: Schema; edit: Edit }): ReactNode {
  const readOnly = useContext(ReadOnly);
  const details = detailsIn(node);
  return (
    <Stack gap={4} role="group" aria-label={title}>
      {title && (
        <Text size="sm" fw={600}>
          {title}
        </Text>
      )}
      <Aside>{sharedRulesOf(node)}</Aside>
      {details.map((detail) => (
        <Row key={detail.path.join('.')} {...{ detail, edit }} />
      ))}
      {readOnly ? (
        <Aside>{details.length === 0 && !node.$ref && 'No details are listed.'}</Aside>
      ) : (
        <AddDetail
          present={unique(details.map(({ path }) => path.join('.')))}
          onAdd={(path) => edit([], (now) => withDetail(now, path))}
        />
      )}
    </Stack>
  );
}
