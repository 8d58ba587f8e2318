// What is known of tape as a runner without loading its readers.
import type { Runner } from '../../model/runner';

const SURE_SIGN = /['"]tape['"]/;

export const tapeRunner: Runner<'tape'> = {
  name: 'tape',
  title: 'tape',
  identity: { title: 'tape', modules: /^(blue-)?tape(\/|$)/, commands: ['tape', 'blue-tape'] },
  sureSign: SURE_SIGN,
  // A helper may do no more than take the test's object.
  hint: /tape|\b(t|tt|st|test|assert)[.,)]|\.(equal|deepEqual|ok|notOk|same|plan|throws|doesNotThrow)/,
  suiteReader: () => (require('./suite') as typeof import('./suite')).suiteReader,
  configReader: () => (require('./config') as typeof import('./config')).configReader,
  watcher: () => (require('./verify') as typeof import('./verify')).watcher,
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
