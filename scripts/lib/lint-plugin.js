import { importDirections } from './import-directions.js';

export default { meta: { name: 'anteroom' }, rules: { 'import-directions': importDirections } };
