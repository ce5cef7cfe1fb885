import {
  closestCenter,
  DndContext,
  PointerSensor,
  pointerWithin,
  useSensor,
  useSensors,
  type Announcements,
  type CollisionDetection,
} from '@dnd-kit/core';
import { arrayMove, SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { ActionIcon, VisuallyHidden } from '@mantine/core';
import { GripVertical } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import { ReadOnly } from '../configuration/inputs.tsx';
import type { Step } from './steps.ts';

interface Props {
  steps: Step[];
  onChange: (steps: Step[]) => void;
  children: (step: Step, handle: ReactNode) => ReactNode;
}

const noAnnouncement = (): undefined => undefined;
const accessibility = {
  screenReaderInstructions: { draggable: 'Press the up or the down arrow to move this step.' },
  // The library would read out ids. The list announces each move itself.
  announcements: {
    onDragStart: noAnnouncement,
    onDragOver: noAnnouncement,
    onDragEnd: noAnnouncement,
    onDragCancel: noAnnouncement,
  } satisfies Announcements,
};

/**
 * Steps vary in height, so the drop target is the step under the pointer, not the one with the nearest
 * centre.
 */
const underPointer: CollisionDetection = (args) => {
  const hits = pointerWithin(args);
  return hits.length > 0 ? hits : closestCenter(args);
};

function Item({
  step,
  onNudge,
  children,
}: Pick<Props, 'children'> & { step: Step; onNudge: (by: number) => void }): ReactNode {
  const { attributes, listeners, setNodeRef, transform, transition, isDragging } = useSortable({
    id: step.id,
  });
  const handle = !useContext(ReadOnly) && (
    <ActionIcon
      {...attributes}
      {...listeners}
      className="builder-handle"
      variant="subtle"
      color="gray"
      size={24}
      aria-label={`Move ${step.name}`}
      title="Drag, or press the up and down arrows"
      onKeyDown={(event) => {
        if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
        event.preventDefault();
        onNudge(event.key === 'ArrowUp' ? -1 : 1);
      }}
    >
      <GripVertical size={14} />
    </ActionIcon>
  );
  return (
    <div
      ref={setNodeRef}
      className="builder-item"
      data-dragging={isDragging || undefined}
      style={{ transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition }}
    >
      {children(step, handle)}
    </div>
  );
}

/** Siblings, reordered by dragging their handles, or by the arrow keys on them. */
export function Sortable({ steps, onChange, children }: Props): ReactNode {
  const [said, say] = useState('');
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 4 } }));
  const indexOf = (id: unknown): number => steps.findIndex((step) => step.id === id);
  const move = (from: number, to: number): void => {
    if (from === to || !steps[to]) return;
    onChange(arrayMove(steps, from, to));
    say(`${steps[from]?.name ?? ''} is now ${to + 1} of ${steps.length}.`);
  };
  return (
    <DndContext
      {...{ sensors, accessibility }}
      collisionDetection={underPointer}
      onDragEnd={({ active, over }) => move(indexOf(active.id), indexOf(over?.id))}
    >
      <SortableContext items={steps} strategy={verticalListSortingStrategy}>
        {steps.map((step, index) => (
          <Item key={step.id} step={step} onNudge={(by) => move(index, index + by)}>
            {children}
          </Item>
        ))}
      </SortableContext>
      <VisuallyHidden aria-live="polite">{said}</VisuallyHidden>
    </DndContext>
  );
}
