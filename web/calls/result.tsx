import type { ReactNode } from 'react';
import type { TaskProps } from '../journeys/journey.ts';
import { Facts, Section } from '../ui/page.tsx';

interface Result {
  outcome?: string | null;
  values?: Record<string, string> | null;
}

export function ResultFacts({ outcome, values }: Result): ReactNode {
  const named = Object.entries(values ?? {}).map(([key, value]): [string, ReactNode] => [key, value]);
  return (
    <Facts columns={4} facts={[Boolean(outcome) && ['Outcome', <strong>{outcome}</strong>], ...named]} />
  );
}

/** What another system said when it completed a blocking task. */
export default function BlockingTask({ task: { result } }: TaskProps): ReactNode {
  if (Object.keys(result?.values ?? {}).length === 0) return null;
  return (
    <Section title="Values from the other system">
      <ResultFacts values={result?.values} />
    </Section>
  );
}
