// What is known of AVA as a runner without loading its readers.
import type { Runner } from '../../model/runner';

export const avaRunner: Runner<'ava'> = {
  name: 'ava',
  title: 'AVA',
  identity: { title: 'AVA', modules: /^ava$/, commands: ['ava'] },
  sureSign: /['"]ava['"]/,
  // A helper may do no more than take the test's object.
  hint: /\bava\b|\b_?(t|tt|st|test|assert)[.,):]|\.(truthy|falsy|deepEqual|throwsAsync|notThrows)/,
  suiteReader: () => (require('./suite') as typeof import('./suite')).suiteReader,
  configReader: () => (require('./config') as typeof import('./config')).configReader,
  watcher: () => (require('./verify') as typeof import('./verify')).watcher,
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
