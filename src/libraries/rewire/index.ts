// What is known of rewire without loading its rules.
import { mocker } from '../shared/module-mocks/mocker';

export const rewire = mocker({
  name: 'rewire',
  packages: ['rewire'],
  hint: /\brewire\b/,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
});
