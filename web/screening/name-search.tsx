import { Button, Group, Select, Stack, Text, TextInput } from '@mantine/core';
import { ScanSearch } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { usePost } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { counted, formatNumber } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Comparison } from './comparison.tsx';
import { versionsText } from './searches.tsx';
import { StaleLists } from './stale-lists.tsx';

const MOST = 20;

/** A look at the built-in lists, which opens no batch. */
export function NameSearch(): ReactNode {
  const [{ name = '', type, born = '', country = '' }, setFilters] = useFilters();
  const [typed, setTyped] = useState({ name, type, born, country });
  const searchCriteria = {
    type,
    [type === 'Company' ? 'legalEntityName' : 'fullName']: name,
    [type === 'Company' ? 'registeredCountry' : 'nationality']: country || undefined,
    dateOfBirth: born || undefined,
  };
  const read = usePost(
    '/api/v1/screening/search',
    name ? { data: { searchCriteria, limit: MOST + 1 } } : null,
  );
  const field = (key: 'name' | 'born' | 'country'): object => ({
    value: typed[key],
    onChange: ({ target }: { target: HTMLInputElement }) => setTyped({ ...typed, [key]: target.value }),
  });
  return (
    <Stack>
      <Section>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            setFilters({ ...typed, name: typed.name.trim() });
          }}
        >
          <Group align="flex-end" gap="xs">
            <TextInput label="Name" required flex="1 1 200px" {...field('name')} />
            <Select
              label="Type"
              placeholder="Any"
              w={130}
              clearable
              data={['Individual', 'Company', 'Vessel']}
              value={typed.type ?? null}
              onChange={(value) => setTyped({ ...typed, type: value ?? undefined })}
            />
            <TextInput label="Born" placeholder="1980-06-30" w={120} {...field('born')} />
            <TextInput label="Country" w={140} {...field('country')} />
            <Button type="submit" loading={read.isLoading}>
              Search
            </Button>
          </Group>
        </form>
      </Section>
      {name ? (
        <Loaded read={read}>
          {({ matches, listVersions, staleLists }) => (
            <>
              <Text size="sm" role="status">
                {matches.length > MOST
                  ? `Only the best ${MOST} matches are shown`
                  : counted(matches.length, 'match', 'matches')}{' '}
                for “{name}” in {versionsText(listVersions)}.
              </Text>
              <StaleLists lists={staleLists} />
              {matches.slice(0, MOST).map((listed, index) => (
                <Section
                  key={index}
                  title={listed.name ?? 'Listed record'}
                  chips={<Chip tone="warn">Score {formatNumber(listed.matchScore ?? 0)}</Chip>}
                  flush
                >
                  <Comparison
                    subject={{ entityName: name, searchCriteria, entityAliases: [] }}
                    listed={listed}
                  />
                </Section>
              ))}
            </>
          )}
        </Loaded>
      ) : (
        <Empty icon={ScanSearch} title="Look a name up in the built-in lists">
          This is a quick look-up, and does not count as screening a client. It creates no batch, and does not
          search other providers.
        </Empty>
      )}
    </Stack>
  );
}
