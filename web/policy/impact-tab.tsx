import { isOpen, type Head } from '../configuration/kind.ts';
import type { Editor } from '../configuration/version-page.tsx';
import { useCan } from '../session/session.ts';
import type { Tab } from '../ui/links.tsx';
import { Impact, type AnalysedKind } from './impact.tsx';
import type { Requirement } from './requirement.ts';

type Analysed = Pick<Editor<Head>, 'ids' | 'saved' | 'isDirty'>;

/** Makes the tab "Impact", for a version that is not published and a person who may analyse it. */
export function useImpactTab(
  kind: AnalysedKind,
): (editor: Analysed, requirements?: Requirement[]) => Tab | false {
  const mayAnalyse = ['PolicyConfigurationAccess', 'EntityDataAccessAndSearch'].every(useCan());
  return ({ ids, saved, isDirty }, requirements = []) =>
    mayAnalyse &&
    isOpen(saved) && {
      id: 'impact',
      label: 'Impact',
      content: <Impact {...ids} {...{ kind, requirements, isDirty }} />,
    };
}
