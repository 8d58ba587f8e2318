// Keeps a rewritten TypeScript file compiling.
import type { Context } from '../../model/site';
import { refusal, type Decision } from '../choose';
import { Casts } from './casts';
import { Directives } from './directives';
import { Unused } from './unused';

/** Has the last word on each decision in a TypeScript file, so that what compiled still compiles. */
export function compilingIn(context: Context): (decision: Decision) => Decision {
  const casts = new Casts(context);
  const directives = new Directives(context.file, context.types);
  const unused = new Unused(context);
  return (decision) => {
    if (decision.grade === 'kept' || !decision.plan) return decision;
    const plan = { ...decision.plan, assertions: decision.plan.assertions.map((each) => casts.settle(each)) };
    const obstacle = directives.obstacleTo(plan) ?? unused.obstacleTo(plan);
    return obstacle ? refusal(obstacle) : { ...decision, plan };
  };
}
