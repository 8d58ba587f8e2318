// Finds the expressions that a CoffeeScript function returns without saying so.
import { isLoop, type FunctionNode, type Node } from '../ast';
import { marksOf } from './shapes';

function tailsOf(statement: Node | null | undefined): Node[] {
  switch (statement?.type) {
    case 'BlockStatement':
      return tailsOf(statement.body.at(-1));
    case 'IfStatement':
      return [...tailsOf(statement.consequent), ...tailsOf(statement.alternate)];
    case 'TryStatement':
      return [...tailsOf(statement.block), ...tailsOf(statement.handler?.body)];
    case 'SwitchStatement':
      return statement.cases.flatMap(({ consequent }) => tailsOf(consequent.at(-1)));
    case 'ExpressionStatement':
      return marksOf(statement).returns ? [statement.expression] : [];
    default:
      return isLoop(statement) ? [statement] : [];
  }
}

/** What a CoffeeScript function returns besides its return statements: a loop's array, or what a runner is handed. */
export const tailResultsOf = (fn: FunctionNode): Node[] => tailsOf(fn.body);
