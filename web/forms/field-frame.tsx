import { ActionIcon, Anchor, Popover, Stack, Text } from '@mantine/core';
import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Field } from './values.ts';

const WIDE = ['textArea', 'richText', 'dataGroup'];

/** A field's place in the grid, with the button that gives its tooltip and says why it is asked for. */
export function FieldFrame({ field, children }: { field: Field; children: ReactNode }): ReactNode {
  const { name, tooltip, reasons } = field;
  return (
    <div className="field" data-wide={WIDE.includes(field.type) || undefined}>
      {children}
      {tooltip.length + reasons.length > 0 && (
        <Popover position="bottom-end" width={320} shadow="md" trapFocus returnFocus>
          <Popover.Target>
            <ActionIcon
              className="field-help"
              variant="subtle"
              color={tooltip.length > 0 ? 'brand' : 'gray.6'}
              size={24}
              aria-label={`About ${name}`}
            >
              <Info size={14} />
            </ActionIcon>
          </Popover.Target>
          <Popover.Dropdown>
            <Stack gap={6}>
              {tooltip.length > 0 && (
                <Text size="sm" style={{ whiteSpace: 'pre-line' }}>
                  {tooltip.map(({ text, url }, index) =>
                    url ? (
                      <Anchor
                        key={index}
                        href={url}
                        target="_blank"
                        rel="noreferrer"
                        inherit
                        underline="always"
                      >
                        {text}
                      </Anchor>
                    ) : (
                      text
                    ),
                  )}
                </Text>
              )}
              {reasons.length > 0 && (
                <Text size="xs" c="dimmed">
                  <b>Why this field is shown:</b> {reasons.join(' ')}
                </Text>
              )}
            </Stack>
          </Popover.Dropdown>
        </Popover>
      )}
    </div>
  );
}
