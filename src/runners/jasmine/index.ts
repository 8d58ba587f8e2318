// What is known of Jasmine as a runner without loading its readers. Its assertions and spies are a library.
import type { Runner } from '../../model/runner';

const CALLED = String.raw`[xf]?(describe|it)|(before|after)(Each|All)|expect(Async)?|throwUnless\w*|spyOn\w*|fail|pending`;

export const jasmine: Runner<'jasmine'> = {
  name: 'jasmine',
  title: 'Jasmine',
  identity: {
    title: 'Jasmine',
    modules: /^jasmine(-core|-node)?(\/|$)/,
    globals: ['jasmine'],
    commands: ['jasmine', 'jasmine-ts', 'jasmine-node', 'jasmine-browser-runner'],
    config: /(^|\/)jasmine\.(json|[cm]?js)$/,
    packages: ['jasmine', 'jasmine-core', 'jasmine-node'],
    obstacle: 'which has an `expect` of its own',
  },
  sureSign: /\bjasmine(\.[a-zA-Z]|['"])/,
  hint: new RegExp(String.raw`jasmine|(?<![.\w$])(${CALLED})[( ]|\.(and|calls)\s*\.|\bdone\.fail\b`),
  suiteReader: () => (require('./suite') as typeof import('./suite')).suiteReader,
  configReader: () => (require('./config') as typeof import('./config')).configReader,
  watcher: () => (require('./verify') as typeof import('./verify')).watcher,
  docs: () => (require('./suite/docs') as typeof import('./suite/docs')).docs,
};
