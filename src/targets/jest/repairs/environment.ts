// Prints the test environment that holds the repairs to Jest's sandbox.
import type { EnvironmentPart, Repair } from './repair';

const PATH = 'jest.environment.cjs';

const indent = (text: string): string => text.replace(/^(?=.)/gm, '    ');

function method(name: string, statements: string[]): string {
  return `  ${name}() {\n${statements.map(indent).join('\n\n')}\n  }`;
}

export function environmentOf(parts: EnvironmentPart[]): Repair {
  const texts = (key: keyof EnvironmentPart): string[] => parts.flatMap((part) => part[key] ?? []);
  const methods = [
    ...(texts('setup').length > 0 ? [method('setup', [...texts('setup'), 'return super.setup();'])] : []),
    ...(texts('teardown').length > 0 ? [method('teardown', [...texts('teardown'), 'return super.teardown();'])] : []),
  ];
  const sections = [
    "// Jest runs each test file in a sandbox. This environment brings the sandbox closer to plain Node.\nconst { TestEnvironment } = require('jest-environment-node');",
    ...texts('declarations'),
    `module.exports = class extends TestEnvironment {\n${methods.join('\n\n')}\n};\n`,
  ];
  return {
    config: { testEnvironment: `<rootDir>/${PATH}` },
    supportFiles: [{ path: PATH, text: sections.join('\n\n') }],
    packages: ['jest-environment-node'],
  };
}
