import type { ReactNode } from 'react';
import type { FollowUp, Listing } from '../../domain/journeys/journey.ts';
import { purposeOf, takesFollowUp } from '../../domain/journeys/life-cycle.ts';
import { RadioChoices, type RadioOptions } from '../ui/radio-choices.tsx';

/** What a rejection leads to. A journey asks for at most one of them. */
export interface RejectionChoice {
  follows?: FollowUp;
  listing?: Listing;
}

export const followUpOptions: RadioOptions<FollowUp> = {
  Restrict: { label: 'Restrict', description: 'Restrict the client until someone lifts the restriction.' },
  Exit: { label: 'Exit', description: 'Start the client’s offboarding.' },
  Rework: { label: 'Rework', description: 'Do the work again in a new journey.' },
};

const listingOptions: RadioOptions<Listing> = {
  Client: {
    label: 'List the client',
    description: 'Screening will flag anyone who applies under its names.',
  },
  ClientAndOwners: {
    label: 'List the client and its owners',
    description: 'Screening will flag its owners too.',
  },
  None: { label: 'Leave it off the list', description: 'Screening will not flag a new application.' },
};

export function defaultChoice(journeyType: string): RejectionChoice {
  return purposeOf(journeyType) === 'Onboarding' ? { listing: 'Client' } : {};
}

export function isChosen(journeyType: string, { follows }: RejectionChoice): boolean {
  return follows !== undefined || !takesFollowUp(journeyType);
}

/** For a review that has been rejected. */
export function choiceInWords({
  follows,
  listing,
}: {
  follows?: FollowUp | null;
  listing?: Listing | null;
}): string {
  if (follows) return `What follows: ${followUpOptions[follows].description}`;
  return listing ? `Declined clients: ${listingOptions[listing].label}.` : '';
}

interface Props {
  journeyType: string;
  value: RejectionChoice;
  onChange: (value: RejectionChoice) => void;
}

export function RejectionChoices({ journeyType, value, onChange }: Props): ReactNode {
  if (takesFollowUp(journeyType))
    return (
      <RadioChoices
        label="What follows"
        options={followUpOptions}
        value={value.follows}
        onChange={(follows) => onChange({ follows })}
      />
    );
  return (
    value.listing && (
      <RadioChoices
        label="Internal list of declined clients"
        options={listingOptions}
        value={value.listing}
        onChange={(listing) => onChange({ listing })}
      />
    )
  );
}
