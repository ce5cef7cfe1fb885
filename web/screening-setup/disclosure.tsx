import { Checkbox, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useEdits } from '../configuration/edits.ts';
import { Aside } from '../configuration/records.tsx';
import { SaveBar } from '../configuration/save-bar.tsx';
import { Section } from '../ui/page.tsx';
import { PROVIDER, useMayEdit, type Provider } from './setup.ts';

const details = {
  fullName: 'Full name',
  firstName: 'First name',
  middleName: 'Middle name',
  lastName: 'Last name',
  dateOfBirth: 'Date of birth',
  placeOfBirth: 'Place of birth',
  gender: 'Gender',
  nationality: 'Nationality',
  citizenship: 'Citizenship',
  registeredCountry: 'Country of registration',
  uniqueId: 'Identifying number',
  passportNumber: 'Passport number',
  socialSecurityNumber: 'Social security number',
  driversLicense: 'Driving licence',
  employerIdentificationNumber: 'Employer identification number',
  otherInformation: 'Other information',
};
const addressParts = {
  addressLine1: 'Address line 1',
  addressLine2: 'Address line 2',
  city: 'City',
  postalCode: 'Postal code',
  stateProvince: 'State or province',
  country: 'Country of the address',
  type: 'Type of address',
};

type DisclosureFlags = Record<string, boolean>;

/** Only `false` withholds a detail. */
function flagsOf(labels: object, stored: Record<string, unknown> | null | undefined): DisclosureFlags {
  return Object.fromEntries(Object.keys(labels).map((key) => [key, stored?.[key] !== false]));
}

export function Disclosure({
  provider: { id: providerId, secondaryIdentifiers },
}: {
  provider: Provider;
}): ReactNode {
  const mayEdit = useMayEdit();
  const stored = secondaryIdentifiers as { address?: DisclosureFlags } | null;
  const edits = useEdits(`disclosure:${providerId}`, {
    ...flagsOf(details, stored),
    ...flagsOf(addressParts, stored?.address),
  });
  const save = (): Promise<unknown> =>
    api.patch(PROVIDER, {
      providerId,
      data: {
        secondaryIdentifiers: {
          ...flagsOf(details, edits.value),
          address: flagsOf(addressParts, edits.value),
        },
      },
    });
  return (
    <>
      <Section title="Details sent to this provider">
        <Stack gap="sm">
          <Aside>
            The name is always sent, using whichever parts of it are known. With fewer details, expect more
            false matches.
          </Aside>
          <SimpleGrid cols={4} verticalSpacing="xs">
            {Object.entries({ ...details, ...addressParts }).map(([key, label]) => (
              <Checkbox
                key={key}
                label={label}
                aria-readonly={!mayEdit}
                checked={edits.value[key]}
                onChange={({ target }) => mayEdit && edits.change({ [key]: target.checked })}
              />
            ))}
          </SimpleGrid>
        </Stack>
      </Section>
      {mayEdit && <SaveBar edits={edits} save={save} />}
    </>
  );
}
