import { repeated } from '../collections.ts';
import { ascending } from '../ordering.ts';
import { fault, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { RiskConfiguration, ThresholdModel } from './models.ts';

function duplicateNameFaults(names: string[], path: string): Fault[] {
  return repeated(names).map((name) => fault(path, 'INVALID_VALUE', `two are named ${quote(name)}.`));
}

export function checkRiskConfiguration({ collections = [] }: RiskConfiguration): Fault[] {
  return [
    ...duplicateNameFaults(
      collections.map(({ name }) => name),
      'collections',
    ),
    ...collections.flatMap(({ name: collection, configurationItems: items = [] }) => {
      const path = `collection ${quote(collection)}`;
      const wrong = items.flatMap(({ name, minRangeValue: low, maxRangeValue: high }) => {
        if (name === undefined && low === undefined && high === undefined)
          return 'an item needs a name or a range.';
        return (low ?? -Infinity) > (high ?? Infinity)
          ? `the range from ${low ?? ''} to ${high ?? ''} is upside down.`
          : [];
      });
      return [
        ...duplicateNameFaults(
          items.flatMap(({ name }) => name ?? []),
          path,
        ),
        ...wrong.map((cause) => fault(path, 'INVALID_VALUE', cause)),
      ];
    }),
  ];
}

export function checkThresholds({ thresholds }: ThresholdModel): Fault[] {
  const sorted = thresholds.toSorted(ascending(({ minimumValue }) => minimumValue));
  return [
    ...duplicateNameFaults(
      thresholds.map(({ name }) => name),
      'thresholds',
    ),
    ...sorted.flatMap(({ name, minimumValue, maximumValue }, index) => {
      const next = sorted[index + 1];
      if (minimumValue > maximumValue)
        return fault('thresholds', 'INVALID_VALUE', `${quote(name)} has a minimum above its maximum.`);
      return next && next.minimumValue < maximumValue
        ? fault('thresholds', 'INVALID_VALUE', `${quote(name)} and ${quote(next.name)} overlap.`)
        : [];
    }),
  ];
}
