import { Alert, Group, Paper, SegmentedControl, Stack, Textarea, Title } from '@mantine/core';
import { useContext, useState, type ReactNode } from 'react';
import { ReadOnly } from '../../configuration/inputs.tsx';
import { Aside } from '../../configuration/records.tsx';
import { Details, type Edit } from './details.tsx';
import {
  changedAt,
  detailsIn,
  hasMore,
  nodeAt,
  parse,
  sectionsOf,
  standalone,
  textOf,
  type Schema,
} from './schema.ts';

interface Props {
  text: string;
  /** The default rules, where these are an override of them. */
  base?: string;
  onChange: (text: string) => void;
}

function Form({ schema, onChange }: { schema: Schema; onChange: (schema: Schema) => void }): ReactNode {
  const sections = sectionsOf(schema);
  const editAt =
    (place: string[]): Edit =>
    (at, change) =>
      onChange(changedAt(schema, [...place, ...at], change) as Schema);
  const isPartial =
    hasMore(schema) ||
    sections.some(
      ({ at, branches }) =>
        hasMore(nodeAt(schema, at), ['oneOf', 'anyOf']) ||
        branches.some((branch) => hasMore(nodeAt(schema, branch.at))),
    );
  return (
    <>
      {isPartial && (
        <Alert color="yellow" p="sm">
          The schema has rules that this form does not show. They still apply, and are kept.
        </Alert>
      )}
      {sections.map(({ title, at, branches }) => {
        const node = nodeAt(schema, at);
        const isShown = branches.length === 0 || detailsIn(node).length > 0 || '$ref' in node;
        return (
          <Paper key={at.join('/')} withBorder p="sm" role="group" aria-label={title}>
            <Stack gap="sm">
              <Title order={3}>{title}</Title>
              {isShown && (
                <Details title={branches.length > 0 ? 'Anyone' : undefined} node={node} edit={editAt(at)} />
              )}
              {branches.map((branch) => (
                <Details
                  key={branch.at.join('/')}
                  title={branch.title}
                  node={nodeAt(schema, branch.at)}
                  edit={editAt(branch.at)}
                />
              ))}
            </Stack>
          </Paper>
        );
      })}
    </>
  );
}

/** A schema as a form or, for what a form cannot say, as its text. */
export function Rules({ text, base, onChange }: Props): ReactNode {
  const readOnly = useContext(ReadOnly);
  const schema = parse(text, base);
  const [view, setView] = useState(schema ? 'Form' : 'JSON Schema');
  const extendsDefaults = base !== undefined && schema !== undefined && !('$schema' in (parse(text) ?? {}));
  return (
    <Stack gap="sm">
      <Group justify="space-between" wrap="nowrap">
        <Aside>
          {extendsDefaults
            ? 'This override builds on the default rules. If you edit it in the form, it becomes a full copy and no longer follows changes to the default rules.'
            : 'A participant who is the account holder (first party) is exempt.'}
        </Aside>
        <SegmentedControl
          size="xs"
          flex="none"
          aria-label="View"
          data={['Form', 'JSON Schema']}
          value={view}
          onChange={setView}
        />
      </Group>
      {view !== 'Form' && (
        <Textarea
          aria-label="The schema’s text"
          autosize
          minRows={8}
          maxRows={30}
          spellCheck={false}
          readOnly={readOnly}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          error={!schema && 'This is not a JSON object.'}
          value={text}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
      {view === 'Form' &&
        (schema ? (
          <Form
            schema={schema}
            onChange={(next) => onChange(textOf(base === undefined ? next : standalone(next)))}
          />
        ) : (
          <Alert color="red" p="sm">
            The form cannot read this schema. Open it as JSON Schema.
          </Alert>
        ))}
    </Stack>
  );
}
