import type { Runner } from '../../model/runner';

const CALLEE = String.raw`(?<![.\w$]|function )`;

const SIGNS = [
  // A suite or a test: its title is text, or a comma follows it.
  String.raw`${CALLEE}(x?(describe|context|it|specify)|suite|test)(\.only|\.skip)?( *\(\s*(['"\x60]|.*,\s*(async|function|\(|\w+ *=>))| ['"])`,
  String.raw`${CALLEE}(describe|context|suite|it|test)\.(only|skip)\b`,
  String.raw`${CALLEE}((before|after)(Each)?|suite(Setup|Teardown)) *\(`,
  String.raw`^[ \t]*((before|after)(Each)?|(suiteS|s)etup|(suiteT|t)eardown)( *\(\s*(async|function|\()| (\(.*\) *)?[-=]>)`,
  String.raw`['"](mocha|proxyquireify|quibble|esmock|sandboxed-module|rewiremock)['"]|\bmochaHooks\b|\bMocha\.[A-Z]`,
  String.raw`\brequire\.extensions\b|\bthis\.(skip\(\)|timeout\(\d|currentTest\b)`,
];

const SETS_VARIABLE = /\bprocess\.env\b[.\w[\]'"]*\s*(\|\||\?\?)?=[^=]/;
const ROOT_HOOK = /\bmochaHooks\b|^(before|suiteSetup|setup)(All|Each)?\b/m;

export const mocha: Runner<'mocha'> = {
  name: 'mocha',
  title: 'Mocha',
  signatures: [['done() invoked with non-Error', 'global leak']],
  sureSign: /\bmocha/,
  hint: new RegExp(SIGNS.join('|'), 'm'),
  // A skip that reads such a variable must not move to load time.
  shares: (text) => SETS_VARIABLE.test(text) && ROOT_HOOK.test(text),
  suiteReader: () => (require('./suite') as typeof import('./suite')).suiteReader,
  configReader: () => (require('./config') as typeof import('./config')).configReader,
  watcher: () => (require('./verify') as typeof import('./verify')).watcher,
  docs: () => (require('./suite/docs') as typeof import('./suite/docs')).docs,
};
