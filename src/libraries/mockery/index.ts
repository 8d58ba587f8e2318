// What is known of mockery without loading its rules.
import { mocker } from '../shared/module-mocks/mocker';

export const mockery = mocker({
  name: 'mockery',
  packages: ['mockery'],
  hint: /\bmockery\b|\.registerMock\b/,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
});
