// What is known of require.cache and the packages that clear it, without loading its rules.
import { mocker } from '../shared/module-mocks/mocker';

export const requireCache = mocker({
  name: 'require-cache',
  title: 'require.cache',
  packages: ['decache', 'import-fresh', 'clear-module', 'clear-require'],
  hint: /\brequire\.cache\b|\bdecache\b|['"](node:)?module['"]\s*\)|from ['"](node:)?module['"]|['"](import-fresh|clear-module|clear-require)['"]/,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
});
