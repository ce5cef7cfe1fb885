import { Button } from '@mantine/core';
import { useState, type ReactNode } from 'react';

const STEP = 10;

/** For a list whose every item asks the API for something: ten at first, and ten more on request. */
export function FirstFew<T>({
  items,
  noun,
  children,
}: {
  items: readonly T[];
  noun: string;
  children: (item: T) => ReactNode;
}): ReactNode {
  const [count, setCount] = useState(STEP);
  return (
    <>
      {items.slice(0, count).map(children)}
      {items.length > count && (
        <Button variant="default" onClick={() => setCount(count + STEP)}>
          Show more {noun} ({items.length - count} left)
        </Button>
      )}
    </>
  );
}
