import { Button } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import { createBrowserRouter, Link, type RouteObject } from 'react-router';
import { useCan } from '../session/session.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import type { Screen } from './screen.ts';
import { screens } from './screens.ts';
import { Shell } from './shell.tsx';

function ErrorPage({ title, children }: { title: string; children: string }): ReactNode {
  const home = (
    <Button component={Link} to="/" variant="default" reloadDocument>
      Go to the home page
    </Button>
  );
  return (
    <Page title={title}>
      <Empty title={children} action={home} />
    </Page>
  );
}

function routeOf({ path, load, permissions }: Screen): RouteObject {
  const Content = lazy(load);
  function Guarded(): ReactNode {
    const can = useCan();
    if (permissions && !permissions.some(can))
      return (
        <ErrorPage title="No access">
          None of your teams has permission to open this page. Ask an administrator for access.
        </ErrorPage>
      );
    return (
      <Suspense fallback={<Loading />}>
        <Content />
      </Suspense>
    );
  }
  const errorElement = (
    <ErrorPage title="Something went wrong">
      This page could not be shown. If Anteroom was just upgraded, reload the page.
    </ErrorPage>
  );
  return { path, Component: Guarded, errorElement };
}

export const router = createBrowserRouter([
  {
    Component: Shell,
    children: [
      ...screens.map(routeOf),
      { path: '*', element: <ErrorPage title="Not found">There is no page at this address.</ErrorPage> },
    ],
  },
]);
