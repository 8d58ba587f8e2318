// What is known of mock-require without loading its rules.
import { mocker } from '../shared/module-mocks/mocker';

export const mockRequire = mocker({
  name: 'mock-require',
  packages: ['mock-require'],
  hint: /['"]mock-require['"]|\bmockRequire\b|\.reRequire\b/,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
});
