// Reports retries that will also cover a failing hook.
import { TARGET } from '../../../code/target-api';
import { definitionsIn, groupsOutwards, type Definition } from '../../../model/suites/suite-tree';
import type { Setting } from '../../../model/suites/this-uses';
import { someBelow } from '../../../syntax/analysis/walk';
import { isCall } from '../../../syntax/ast';
import type { SuiteContext } from '../suite-sites';

const mayThrow = ({ role, fn }: Definition): boolean =>
  role.endsWith('Each') && (!fn || someBelow(fn.body, (part) => isCall(part) || part.type === 'ThrowStatement'));

export function reportRetriedHooks({ node, definitions }: Setting, { runner, findings }: SuiteContext): void {
  const { own, group } = definitions[0]!;
  const near = [...(own ? definitionsIn(own) : []), ...groupsOutwards(group).flatMap(({ children }) => children)];
  const message = `${TARGET} also retries a test whose beforeEach or afterEach failed, and ${runner.title} did not. A hook that fails only now and then no longer fails the run.`;
  if (near.some(mayThrow)) findings.push({ node, code: 'retries', message });
}
