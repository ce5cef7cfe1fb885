import './standing.css';
import { Ban, CircleCheck, CircleHelp, CircleMinus, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Chip, type Tone } from '../ui/chip.tsx';
import { isOnlyRelatedParty, useStanding } from './use-standing.ts';
import { standingLabels, standingTones } from './words.ts';

const icons = { good: CircleCheck, warn: TriangleAlert, bad: Ban, quiet: CircleMinus, busy: CircleMinus };

function Badge({ tone, children }: { tone: Tone; children: string }): ReactNode {
  const Icon = icons[tone];
  return (
    <span className="standing" data-tone={tone}>
      <Icon size={15} aria-hidden />
      {children}
    </span>
  );
}

const NOT_LOADED = (
  <span className="standing" data-unknown role="alert">
    <CircleHelp size={15} aria-hidden />
    The standing could not be loaded
  </span>
);

/** For a client's header. After a failed read, an earlier answer is shown only if it was a restriction. */
export function StandingBadges({ entityId, role }: { entityId: string; role?: string | null }): ReactNode {
  const { data, error } = useStanding(entityId);
  const flag = data?.restricted && <Badge tone="bad">Restricted</Badge>;
  if (error)
    return (
      <>
        {flag}
        {NOT_LOADED}
      </>
    );
  if (!data)
    return (
      <span aria-busy>
        <Chip>Checking the standing…</Chip>
      </span>
    );
  const { standing } = data;
  if (isOnlyRelatedParty(role, standing)) return <Chip>Related party</Chip>;
  return (
    <>
      <Badge tone={standingTones[standing]}>{standingLabels[standing]}</Badge>
      {standing !== 'Restricted' && flag}
    </>
  );
}

/** For a journey's header. It shows nothing for a client that is not restricted. */
export function RestrictedFlag({ entityId }: { entityId: string }): ReactNode {
  const { data, error, isLoading } = useStanding(entityId);
  return (
    <>
      {isLoading && <span aria-busy />}
      {data?.restricted && <Badge tone="bad">Restricted client</Badge>}
      {error && NOT_LOADED}
    </>
  );
}
