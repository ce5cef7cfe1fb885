import { Anchor, Box, Breadcrumbs, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface PageProps {
  title: string;
  /** The pages above this one. */
  crumbs?: { label: string; to: string }[];
  /** Beside the title. */
  chips?: ReactNode;
  subtitle?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, crumbs, chips, subtitle, actions, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · Anteroom`);
  return (
    <Stack gap="md">
      <Group justify="space-between" align="flex-end" mih={36}>
        <Box miw={0} flex="1 1 320px">
          {crumbs && (
            <Breadcrumbs separatorMargin={6} mb={4} c="dimmed" fz="xs">
              {crumbs.map(({ label, to }) => (
                <Anchor key={to} component={Link} to={to} size="xs">
                  {label}
                </Anchor>
              ))}
            </Breadcrumbs>
          )}
          <Group gap="xs">
            <Title order={1} style={{ overflowWrap: 'anywhere' }}>
              {title}
            </Title>
            {chips}
          </Group>
          {subtitle && (
            <Text component="div" size="sm" c="dimmed" mt={2}>
              {subtitle}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}

interface SectionProps {
  title?: string;
  chips?: ReactNode;
  actions?: ReactNode;
  /** No padding, as for a table. */
  flush?: boolean;
  children: ReactNode;
}

export function Section({ title, chips, actions, flush, children }: SectionProps): ReactNode {
  return (
    <section className="section" aria-label={title}>
      {(title ?? actions) && (
        <header>
          {title && (
            <Group gap="xs">
              <Title order={2}>{title}</Title>
              {chips}
            </Group>
          )}
          {actions && <Group gap="xs">{actions}</Group>}
        </header>
      )}
      <Box p={flush ? 0 : 'md'}>{children}</Box>
    </section>
  );
}

/** Labelled values in a grid. One that is `false` is left out, and an empty value shows as a dash. */
export function Facts({
  facts,
  columns,
}: {
  facts: (readonly [label: string, value: ReactNode] | false)[];
  /** By default, as many as fit. */
  columns?: number;
}): ReactNode {
  return (
    <dl className="facts" style={columns ? { gridTemplateColumns: `repeat(${columns}, 1fr)` } : undefined}>
      {facts.map(
        (fact, index) =>
          fact && (
            <div key={index}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1] === '' ? '–' : (fact[1] ?? '–')}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
