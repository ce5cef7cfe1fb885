import type { ReactNode } from 'react';

export default function ClientScreening(_props: { entityId: string }): ReactNode {
  return null;
}
