import { Alert, Group, Spoiler, Stack, Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { Loaded } from '../ui/states.tsx';
import { VERSION, type Kind } from './kind.ts';

/** What the checks find in the version as it is saved. */
export function Findings({
  kind,
  ids,
}: {
  kind: Kind;
  ids: { id: string; versionNumber: number };
}): ReactNode {
  return (
    <Loaded read={useGet(`${kind.queries}${VERSION}/findings`, ids)} lines={0}>
      {(findings) => {
        const errors = findings.filter(({ severity }) => severity === 'Error').length;
        if (findings.length === 0) {
          return (
            <Group gap={6} c="green" fz="sm">
              <CircleCheck size={15} aria-hidden />
              No problems were found in the saved version.
            </Group>
          );
        }
        const title =
          errors > 0
            ? `${counted(errors, 'error')} to fix before approval`
            : counted(findings.length, 'warning');
        return (
          <Alert color={errors > 0 ? 'red' : 'yellow'} title={title} p="sm">
            <Spoiler maxHeight={110} showLabel="Show all" hideLabel="Show fewer">
              <Stack gap={4}>
                {findings.map((finding, index) => (
                  <Text key={index} size="sm">
                    {errors > 0 && finding.severity === 'Warning' && <Chip tone="warn">Warning</Chip>}{' '}
                    {finding.message}
                  </Text>
                ))}
              </Stack>
            </Spoiler>
          </Alert>
        );
      }}
    </Loaded>
  );
}
