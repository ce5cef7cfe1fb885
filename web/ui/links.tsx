import { Anchor, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';

export function TextLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} to={to} inherit fw={500}>
      {children}
    </Anchor>
  );
}

export interface Tab {
  /** The last part of its address. */
  id: string;
  label: string;
  content: ReactNode;
}

interface TabsProps {
  /** The address of the first tab. */
  base: string;
  current: string | undefined;
  tabs: (Tab | false)[];
}

/** Tabs with an address each. Only the current one is rendered. */
export function AddressedTabs({ base, current, tabs }: TabsProps): ReactNode {
  const navigate = useNavigate();
  const shown = tabs.filter((tab) => tab !== false);
  const active = shown.find(({ id }) => id === current) ?? shown[0];
  if (!active) return null;
  return (
    <Tabs
      value={active.id}
      onChange={(id) => void navigate(id === shown[0]?.id ? base : `${base}/${id ?? ''}`)}
    >
      <Tabs.List mb="md">
        {shown.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id} px="sm">
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={active.id} value={active.id}>
        {active.content}
      </Tabs.Panel>
    </Tabs>
  );
}
