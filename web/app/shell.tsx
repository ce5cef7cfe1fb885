import { Group, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { NavLink, Outlet, ScrollRestoration } from 'react-router';
import { AccountMenu } from '../session/account-menu.tsx';
import { useCan, useSession } from '../session/session.ts';
import mark from './mark.svg';
import { screens } from './screens.ts';

export function Shell(): ReactNode {
  const can = useCan();
  const { tenantName } = useSession();
  const entries = screens.flatMap(({ menu, path, permissions }) =>
    menu && (permissions?.some(can) ?? true) ? { to: path, ...menu } : [],
  );
  return (
    <div className="shell">
      <nav className="sidebar" aria-label="Main">
        <a className="sidebar-link skip-link" href="#content">
          Skip to the content
        </a>
        <Group gap={10} px={8} pb="sm" wrap="nowrap">
          <img src={mark} alt="" width={28} height={28} />
          <div style={{ minWidth: 0 }}>
            <Text fw={600} c="white" lh={1.2}>
              Anteroom
            </Text>
            <Text size="xs" truncate>
              {tenantName}
            </Text>
          </div>
        </Group>
        {entries.map(({ to, label, icon: Icon, heading }, index) => (
          <Fragment key={to}>
            {heading !== entries[index - 1]?.heading && <div className="sidebar-heading">{heading}</div>}
            <NavLink className="sidebar-link" to={to} end={to === '/'}>
              <Icon size={16} aria-hidden />
              {label}
            </NavLink>
          </Fragment>
        ))}
        <AccountMenu />
      </nav>
      <main id="content">
        <Outlet />
      </main>
      <ScrollRestoration />
    </div>
  );
}
