// Jest's sandbox has built-in classes of its own, so what Node makes is no instance of them.
import type { CallExpression, Node } from '@babel/types';
import { dottedName } from '../../../../packages/static-config';
import { checkOf, checkOnNodeValue } from '../../../../tooling/behaviour/class-checks';
import type { CodeFile } from '../../../../tooling/behaviour/code-file';
import { comparisonsOfNodeValues } from '../../../../tooling/behaviour/node-values';
import type { RepairRule } from '../repair';

const declarations = `const BUILT_IN_CLASSES = [
  'Object',
  'Function',
  'Array',
  'Promise',
  'Date',
  'RegExp',
  'Map',
  'Set',
  'Error',
  'AggregateError',
  'RangeError',
  'SyntaxError',
  'TypeError',
  'URIError',
];
const isInstance = (value, type) =>
  Function.prototype[Symbol.hasInstance].call(type, value);`;

const setup = `// What Node and Jest make outside the sandbox passes \`instanceof\` inside it.
BUILT_IN_CLASSES.forEach((name) => {
  const inner = this.global[name];
  Object.defineProperty(inner, Symbol.hasInstance, {
    configurable: true,
    value(value) {
      const isOuter = this === inner && isInstance(value, global[name]);
      return isOuter || isInstance(value, this);
    },
  });
});`;

const isJestPackage = (specifier: string): boolean => /^(expect$|jest|@jest\/)/.test(specifier);

export const builtInClasses: RepairRule = ({ view, code }) => {
  const ofMock = code.fileWith(checkOf('Function|Object'));
  const hasMocks = ofMock && code.fileWith(/\b(jest\.(fn|spyOn))\(/, code.testSide);
  const checker = hasMocks ? ofMock : checkOnNodeValue(view, code, isJestPackage);
  if (!checker) return undefined;
  const outsider = hasMocks ? 'a mock is no Function' : "Node's errors and arrays are of other classes";
  return {
    summary: {
      code: 'built-in-classes',
      what: 'The test environment lets `instanceof` accept values from outside the sandbox',
      why: `${checker.path} checks for a built-in class, and in Jest's sandbox ${outsider}.`,
    },
    environment: { declarations, setup },
  };
};

/** `throws` or `rejects` whose last argument is a new object or a variable, and no class. */
const EXPECTS_ERROR_OBJECT =
  /\bassert\.(?:strict\.)?(?:throws|rejects)\((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*?,\s*(?:new \w*Error\(|(?:[a-z]\w*|[A-Z_\d]+)\s*[,)])/;

const ACCEPT_SANDBOX_ERRORS = `// Node's own modules take the sandbox's errors for errors.
Object.defineProperty(Error, Symbol.hasInstance, {
  configurable: true,
  value(value) {
    const isInner = this === Error && util.types.isNativeError(value);
    return isInner || Function.prototype[Symbol.hasInstance].call(this, value);
  },
});`;

export const expectedErrors: RepairRule = ({ code }) => {
  const users = code.loadsOf(['assert', 'assert/strict']).map(({ file }) => file);
  const file = code.fileWith(EXPECTS_ERROR_OBJECT, users);
  return (
    file && {
      summary: {
        code: 'expected-errors',
        what: "The test environment lets Node's modules recognise errors from the sandbox",
        why: `${file.path} gives \`assert\` an error to compare with, whose name and message it would not compare under Jest.`,
      },
      environment: {
        declarations: "const util = require('util');",
        setup: ACCEPT_SANDBOX_ERRORS,
        teardown: 'delete Error[Symbol.hasInstance];',
      },
    }
  );
};

const STRICT_ASSERT =
  /\brequire\(['"](node:)?assert(\/strict['"]|['"]\)\.strict)|\bfrom ['"](node:)?assert\/strict|\{\s*strict\b/;
const MAY_COMPARE = /\b((not)?[dD]eep(Strict)?Equal|isDeepStrictEqual)\(/;

const SHARE_DATE = `// Node's assert takes a date of a fake clock for a plain one only if that is of Node's own class.
this.global.Date = Date;`;

export const fakedDates: RepairRule = ({ code }) => {
  const clocked = code.fileWith(/(?<!\bjest)\.useFakeTimers\(|[tT]imers\.install\(|\blolex\.install\(/, code.testSide);
  const comparing = clocked && code.loadsOf(['assert', 'assert/strict']).find(({ file }) => file.has(MAY_COMPARE));
  return (
    comparing && {
      summary: {
        code: 'faked-dates',
        what: "The test environment gives tests Node's own Date",
        why: `${clocked.path} fakes the clock, and in Jest's sandbox \`assert\` would tell its dates from equal ones.`,
      },
      environment: { setup: SHARE_DATE },
    }
  );
};

function comparedValues(call: CallExpression, file: CodeFile): Node[] | undefined {
  const name = dottedName(call.callee);
  const isStrict =
    /(^|\.)(deep|notDeep|isDeep)StrictEqual$|\bstrict\.(deep|notDeep)Equal$/.test(name) ||
    (/(^|\.)(deep|notDeep)Equal$/.test(name) && file.has(STRICT_ASSERT));
  return isStrict ? call.arguments.slice(0, 2) : undefined;
}

export const strictComparisons: RepairRule = ({ code }) => ({
  notes: comparisonsOfNodeValues(code, MAY_COMPARE, comparedValues).map(({ file, offset, shape }) => ({
    code: 'setup-realm',
    path: file.path,
    offset,
    message:
      `Node makes this ${shape} in another realm than Jest's sandbox, so a strict comparison will always find it different: ` +
      "a test for equality fails, and one for a difference cannot fail. Compare with Jest's `toEqual`, which ignores realms.",
  })),
});
