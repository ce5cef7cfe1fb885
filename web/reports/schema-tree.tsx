import './reports.css';
import { Text, TextInput, UnstyledButton } from '@mantine/core';
import { ChevronDown, ChevronRight, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Read } from '../api/hooks.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import type { Table } from './sql.ts';

function Branch({
  table,
  sought,
  onPick,
}: {
  table: Table;
  sought: string;
  onPick: (name: string) => void;
}): ReactNode {
  const [toggled, setToggled] = useState<boolean>();
  const named = table.name.includes(sought);
  const columns = named ? table.columns : table.columns.filter(({ name }) => name.includes(sought));
  const open = toggled ?? !named;
  const Chevron = open ? ChevronDown : ChevronRight;
  if (columns.length === 0) return null;
  return (
    <li>
      <div className="schema-row">
        <UnstyledButton
          aria-label={`Columns of ${table.name}`}
          aria-expanded={open}
          display="flex"
          p={5}
          onClick={() => setToggled(!open)}
        >
          <Chevron size={14} aria-hidden />
        </UnstyledButton>
        <UnstyledButton
          className="schema-name"
          fw={500}
          title={table.description}
          onClick={() => onPick(table.name)}
        >
          {table.name}
        </UnstyledButton>
      </div>
      {open && (
        <ul>
          {columns.map(({ name, type, description }) => (
            <li key={name} className="schema-row">
              <UnstyledButton
                className="schema-name"
                ml={24}
                title={description ?? name}
                onClick={() => onPick(name)}
              >
                {name}
              </UnstyledButton>
              <Text span size="xs" c="dimmed" pr={6}>
                {type.replace(' with time zone', 'tz')}
              </Text>
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}

/** The tables and their columns. A click on a name puts it into the query. */
export function SchemaTree({
  read,
  onPick,
}: {
  read: Read<Table[]>;
  onPick: (name: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const sought = typed.trim().toLowerCase();
  return (
    <Section title="Tables" flush>
      <TextInput
        size="xs"
        m="xs"
        aria-label="Find a table or column"
        placeholder="Find a table or column"
        leftSection={<Search size={13} />}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Loaded read={read}>
        {(tables) => (
          <ul className="schema">
            {tables.map((table) => (
              <Branch key={`${table.name} ${sought}`} {...{ table, sought, onPick }} />
            ))}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}
