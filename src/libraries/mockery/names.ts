// mockery matches the text that any module passes to `require`. This finds the files that such a text stands for.
import type { ModuleName } from '../../code/module-mocks';
import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import { holdsTests } from '../../model/holds-tests';
import type { Context } from '../../model/site';
import { unique } from '../../packages/package-view';
import { isTestPath } from '../../packages/test-names';
import { isRelative, loadsOf } from '../../syntax/analysis/modules';
import { closest, isFunction, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import {
  moduleNamed,
  modulesFrom,
  pathOf,
  specifierHere,
  specifierIn,
  specifiersOf,
} from '../shared/module-mocks/project-modules';

const UNKNOWN_MODULE = `It has no effect under ${TARGET}, which mocks a file and not a name, and the code does not show which file is meant. Use ${TARGET_MOCKS}.doMock with the path from this file.`;

const reachedFrom = perObject((context: Context) => modulesFrom(context.file, context));

/** The one module under test, which a computed name is taken to be relative to. */
function soleSubject(context: Context): string | undefined {
  const { file } = context;
  const subjects = unique(specifiersOf(file)).filter((specifier) => {
    const path = pathOf(specifier ?? '', file.path, context);
    return path !== undefined && !isTestPath(path);
  });
  return subjects.length === 1 ? subjects[0] : undefined;
}

/** None, if no module that the test loads uses the name. A string says why they are not known. */
export function modulesNamedBy(name: Node, context: Context): ModuleName[] | string {
  const { file } = context;
  const text = specifierIn(name, file);
  if (text === undefined) {
    const relativeTo = soleSubject(context);
    return relativeTo === undefined ? UNKNOWN_MODULE : [{ code: name, relativeTo }];
  }
  if (!isRelative(text)) return [moduleNamed(name, context)];
  const reached = reachedFrom(context);
  const users = reached.filter((module) => specifiersOf(module).includes(text));
  const specifiers = unique(users.map(({ path }) => specifierHere(text, path, context)));
  if (specifiers.length > 0) return specifiers.map((specifier) => moduleNamed(specifier, context));
  const seesAll = reached.every((module) => !specifiersOf(module).includes(undefined));
  return seesAll && reached.length > 1 && holdsTests(file.text) ? [] : UNKNOWN_MODULE;
}

/** A module that takes another's place is loaded as if by the first module to ask for that one. */
export function substituteFor(name: Node, substitute: Node, context: Context): string | undefined {
  const [original, text] = [name, substitute].map((node) => specifierIn(node, context.file));
  if (original === undefined || text === undefined || !isRelative(text)) return text;
  const user = reachedFrom(context).find((module) => specifiersOf(module).includes(original));
  return user && specifierHere(text, user.path, context);
}

/** A module that reaches a mocked file by another name, and so got the real one. */
export function otherSpelling(name: Node, context: Context): { path: string; specifier: string } | undefined {
  const text = specifierIn(name, context.file);
  if (text === undefined || !isRelative(text)) return undefined;
  const loads = reachedFrom(context).flatMap((module) =>
    loadsOf(module)
      // What the test requires at its top is loaded before the mock is there.
      .filter(({ node }) => module !== context.file || closest(node, isFunction))
      .map(({ specifier }) => ({ path: module.path, specifier, target: pathOf(specifier, module.path, context) })),
  );
  const mocked = loads.filter(({ specifier }) => specifier === text).map(({ target }) => target);
  return loads.find(({ specifier, target }) => specifier !== text && target !== undefined && mocked.includes(target));
}
