// Tells test code from the code under test, where `assert` guards real runs and must stay.
import { posix } from 'node:path';
import type { Place } from '../../model/library/bindings';
import { hasHelperName, testSuffixOf } from '../../packages/test-names';
import { moduleBehind, isRelative } from '../../syntax/analysis/modules';
import { callOf, isFunction, memberOn, stringValue, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

const TEST_FOLDER = /^(tests?|specs?|e2e)\/|(^|\/)__tests__\//;
const TEST_FILE = /^(tests?|test[._-][^/]+)\.\w+$/;
/** What lies there is what the tests run on. */
const DATA_FOLDER = /(^|\/)([^/]*fixtures?[^/]*|testdata|vendor|examples?)\//i;
const SOURCE_FOLDER = /^(src|lib)\//;

/** `it('title', () => …)` or `it.only(…)`, by a global or by a package's export. */
function definesTest(name: Node, file: SourceFile): boolean {
  const [title, ...rest] = callOf(memberOn(name) ?? name)?.arguments ?? [];
  const hasTitle = stringValue(title) !== undefined || title?.type === 'TemplateLiteral';
  if (!hasTitle || !rest.some(isFunction) || name.type !== 'Identifier') return false;
  const specifier = moduleBehind(name, file)?.specifier;
  return specifier === undefined ? !file.scopes.bindingOf(name) : !isRelative(specifier);
}

const definesTests = (file: SourceFile): boolean =>
  ['describe', 'suite', 'it', 'test'].some((word) =>
    file.index.identifiers.get(word)?.some((name) => definesTest(name, file)),
  );

export function isTestCode({ file, packageInfo }: Place): boolean {
  if (definesTests(file)) return true;
  const path = posix.relative(packageInfo.folder || '.', file.path.replaceAll('\\', '/'));
  if (DATA_FOLDER.test(path)) return false;
  if (TEST_FOLDER.test(path) || TEST_FILE.test(path)) return true;
  // `src/a.spec.js` is a test, and `src/parse-spec.js` need not be.
  const suffix = testSuffixOf(path);
  if (suffix !== undefined) return suffix.startsWith('.') || !SOURCE_FOLDER.test(path);
  return !SOURCE_FOLDER.test(path) && hasHelperName(path) && /\bglobal(This)?\.assert\s*=[^=]/.test(file.text);
}
