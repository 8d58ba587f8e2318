// What is known of proxyquire without loading its rules.
import { mocker } from '../shared/module-mocks/mocker';

export const proxyquire = mocker({
  name: 'proxyquire',
  packages: ['proxyquire'],
  hint: /['"]proxyquire['"]/,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
});
