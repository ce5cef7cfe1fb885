import type { Area } from '../plug-ins.ts';

export { activeValues, listFields, type Defined } from './dictionary.ts';
export { evaluateForm, type EvaluatedForm } from './evaluate.ts';
export { explainPolicy } from './explain.ts';
export { faultsByField } from './faults-by-field.ts';
export { formKinds } from './subject.ts';
export { validateValue } from './validate-value.ts';

/** Policy as it applies to one record: its form, and why each field is asked for. */
export const formsArea: Area = { name: 'forms' };
