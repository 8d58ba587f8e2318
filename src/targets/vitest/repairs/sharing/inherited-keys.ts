// Vitest walks objects of its own with for-in as it collects a file, and fails on a key that code has given Object.prototype.
import { unique } from '../../../../packages/package-view';
import { printValue } from '../../../shared/config/print-value';
import type { RepairRule } from '../repair';
import { RUNNER_PATH } from '../runner';

const ADDS_KEY = /\b(Object\.prototype|__proto__)(\.[\w$]+|\[[^\]\n]+\])\s*=(?![=>])/;
/** A statement that is not indented runs as its file loads. */
const ADDS_ON_LOAD = /^Object\.prototype\.([\w$]+)\s*=(?!=)/m;

const declarationsFor = (onLoad: string[]): string =>
  `// Vitest cannot collect tests while Object.prototype has an enumerable key, so such keys are hidden meanwhile.
let hiddenKeys = ${printValue(onLoad)};
${onLoad.length > 0 ? RESERVE : ''}
function setEnumerable(enumerable) {
  for (const key of hiddenKeys) {
    if (key in Object.prototype) Object.defineProperty(Object.prototype, key, { enumerable });
  }
}`;

const RESERVE = `for (const key of hiddenKeys) Object.defineProperty(Object.prototype, key, { configurable: true, writable: true });\n`;

export const inheritedKeys: RepairRule = ({ code }) => {
  const file = code.fileWith(ADDS_KEY);
  if (!file) return undefined;
  const onLoad = unique(code.findAll(ADDS_ON_LOAD).map(({ groups }) => groups[1]!));
  return {
    summary: {
      code: 'inherited-keys',
      what: `${RUNNER_PATH} hides the keys of Object.prototype while Vitest collects tests`,
      why: `${file.path} adds one, and Vitest would fail each file that it loads after that.`,
    },
    runner: {
      declarations: declarationsFor(onLoad.filter((key) => !(key in Object.prototype))),
      beforeFile: 'setEnumerable(true);',
      afterFile: 'hiddenKeys = Object.keys(Object.prototype);\nsetEnumerable(false);',
    },
  };
};
