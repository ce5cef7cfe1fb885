import type { ReactNode } from 'react';

export default function ClientDocuments(_props: { entityId: string }): ReactNode {
  return null;
}
