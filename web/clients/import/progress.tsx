import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'react-router';
import { Page } from '../../ui/page.tsx';
import { clientCrumbs } from '../client.tsx';
import { Outcome } from './outcome.tsx';

export default function ImportProgress(): ReactNode {
  const { importId = '' } = useParams();
  // Only the answer to the upload has them.
  const notes = (useLocation().state as string[] | null) ?? [];
  const another = (
    <Button component={Link} to="/clients/import" variant="default">
      Import another file
    </Button>
  );
  return (
    <Page
      title="Import clients"
      crumbs={clientCrumbs}
      subtitle="You can return to this page to see the result for seven days."
      actions={another}
    >
      <Outcome importId={importId} notes={notes} />
    </Page>
  );
}
