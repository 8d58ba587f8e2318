const path = require('node:path');
const { Project, ROOT } = require('../../support/project');

const SPEC = `import * as sinon from 'sinon';
import { SinonFakeTimers, SinonSandbox, SinonSpy, SinonStub } from 'sinon';

interface User { id: number }
declare const users: {
  limit: number;
  find(id: number): Promise<User>;
  name(user: User): string;
  each(visit: (error: Error | null, user: User) => void): void;
};
declare function listen(listener: (user: User) => void): void;

let sandbox: SinonSandbox;
let clock: SinonFakeTimers;
let find: SinonStub;
let name: sinon.SinonStub<[User], string>;
let listener: SinonSpy;

export async function run(): Promise<void> {
  sandbox = sinon.createSandbox();
  clock = sandbox.useFakeTimers(5);
  find = sandbox.stub(users, 'find').resolves();
  name = sandbox.stub(users, 'name');
  listener = sinon.spy();
  const count = sinon.stub<[string], number>().returns(1);
  const each = sandbox.stub(users, 'each').yields(null, { id: 1 });
  sandbox.stub(users, 'limit').value(2);
  find.withArgs(1).resolves({ partial: true });
  name.onSecondCall().returns('second');
  name.onThirdCall().throws(new Error('no'));
  count.withArgs('a').onSecondCall().returns(2);
  listen(listener);
  name.getCalls().forEach((call) => call.args[0].id);
  await clock.tickAsync(count('a'));
  const id: number = name.firstCall.args[0].id + name.lastCall.args[0].id + (users.find as SinonStub).callCount;
  sinon.assert.calledWith(find, id);
  sinon.assert.calledWith(users.name as SinonStub, sinon.match({ id }));
  sinon.assert.calledOn(listener, users);
  sinon.assert.callOrder(each, listener);
  sandbox.restore();
}
`;

const TYPES = [
  '@types/sinon',
  '@types/sinonjs__fake-timers',
  '@types/jest',
  '@types/node',
  '@jest/globals',
  'vitest',
  'sinon',
];

test.each([[[]], [['--globals', 'import']], [['--runner', 'vitest', '--globals', 'import']]])(
  'what compiled on the types of sinon still compiles, with %j',
  (flags) => {
    const compilerOptions = {
      strict: true,
      noUnusedLocals: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2020',
      module: 'preserve',
      types: flags.length > 0 ? [] : ['jest'],
    };
    const project = new Project(
      {
        'package.json': {
          devDependencies: { sinon: '^17.0.0', mocha: '^10.0.0' },
          scripts: { test: 'mocha "test/*.ts"' },
        },
        'tsconfig.json': { compilerOptions, include: ['test'] },
        'test/a.spec.ts': SPEC,
      },
      Object.fromEntries(TYPES.map((name) => [name, name])),
    );
    const compile = () => project.run(process.execPath, [path.join(ROOT, 'node_modules/typescript/bin/tsc')]).stdout;
    if (flags.length === 0) expect(compile()).toBe('');
    project.migrate('--also', 'sinon', '--no-setup', ...flags);
    const code = project.read('test/a.spec.ts');
    expect({ code, errors: compile(), isLeft: /sinon/i.test(code) }).toEqual({ code, errors: '', isLeft: false });
  },
  60000,
);
