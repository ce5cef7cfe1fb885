import { Button, Stack } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { Loaded } from '../ui/states.tsx';
import { BeneficialOwners } from './owners.tsx';
import { useStructure } from './structure.ts';
import { StructureView } from './view.tsx';

export default function ClientOwnership({ entityId }: { entityId: string }): ReactNode {
  const navigate = useNavigate();
  const exporting = (
    <Button
      component="a"
      href={`/api/v1/entities/${entityId}/bods`}
      download
      size="xs"
      variant="default"
      leftSection={<Download size={14} />}
    >
      Export as BODS
    </Button>
  );
  return (
    <Stack>
      <Loaded read={useStructure(entityId)}>
        {(structure) => (
          <>
            <StructureView
              structure={structure}
              actions={structure.relationships.length > 0 && exporting}
              onOpen={(party) => void navigate(`/clients/${party.entityId}`)}
            />
            {structure.relationships.length > 0 && <BeneficialOwners owners={structure.owners} />}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
