import type { ReactNode } from 'react';

export default function ClientOwnership(_props: { entityId: string }): ReactNode {
  return null;
}
