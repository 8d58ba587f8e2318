// Casts the operands whose types would not allow what the rewrite does with them.
import { isWithin, Kind } from '../../evidence/kinds';
import type { Demand, Fit } from '../../evidence/types';
import type { Context } from '../../model/site';
import { isExpectation, type Assertion } from '../../code/assertion';
import { array, js, list, memberNamed, sourceOf, type Code, type Template } from '../../code/code';
import { bindingOf, Binds } from '../../code/print/precedence';
import { isCast, type Node } from '../../syntax/ast';
import { pathOf } from './path';
import { CASTS, demandOn, SUITED, useByMatcher } from './uses';

const AS_IT_IS: Demand = { keys: [], use: 'value' };

const ANYTHING: Demand = { keys: [], use: 'anything' };

/** A call of the assertions of a library of spies, which stays. */
const SPY_ASSERTION = /^\w+\.assert\.\w+\($/;

const cast = (code: Code, type = 'any'): Code => js(['', ` as ${type}`], code);

const isCastByRule = (code: Code): boolean => code.type === 'Template' && code.strings[1] === ' as any';

const nonNull = (code: Code): Code => (bindingOf(code) === Binds.owner ? js`${code}!` : js`(${code})!`);

/** Leaves in a rewrite the casts that TypeScript needs, and no others where types can tell. */
export class Casts {
  constructor(private readonly context: Context) {}

  settle(assertion: Assertion): Assertion {
    // The condition of a failure is there to narrow, which a cast would undo.
    if (!isExpectation(assertion)) return assertion;
    const { subject, matcher, args } = assertion;
    const use = useByMatcher(matcher);
    return {
      ...assertion,
      subject: this.adapt(subject, AS_IT_IS),
      args: args.map((arg, i) => {
        if (i === 0 && matcher === 'toHaveProperty' && arg.type === 'Template' && arg.strings[0] === '[')
          return array(arg.holes.map((key) => this.adapt(key, { keys: [], use: 'string' })));
        return this.adapt(arg, i === 0 && use ? { keys: [], use } : AS_IT_IS);
      }),
    };
  }

  /** Without a demand, what is done with the code is not known, and a rule's own cast stays. */
  private adapt(code: Code, given: Demand | undefined): Code {
    const { root, keys, isDoubted } = pathOf(code);
    const node = sourceOf(root);
    const last = given ?? (isCastByRule(code) ? ANYTHING : AS_IT_IS);
    const demand = { ...last, keys: [...keys, ...last.keys] };
    const inner = root.type === 'Template' ? this.within(root) : root;
    let fit: Fit = 'fits';
    if (demand.keys.length > 0 || demand.use !== 'value')
      fit = node ? this.fitOf(node, demand) : root.type === 'Local' ? 'misfits' : 'unknown';

    const read = (owner: Code): Code => keys.reduce(memberNamed, owner);
    if (fit === 'nullable') return read(nonNull(inner));
    if (fit === 'fits' || (fit === 'unknown' && !isDoubted && demand.use !== 'anything')) return read(inner);
    const type = CASTS[demand.use];
    if (!type) return read(cast(inner));
    return keys.length > 0
      ? cast(read(cast(inner)), type)
      : cast(inner, fit === 'unrelated' ? `unknown as ${type}` : type);
  }

  private within(template: Template): Code {
    const { file, types } = this.context;
    if (SPY_ASSERTION.test(template.strings[0]!)) {
      const [spy, ...args] = (template.holes[0] as Template).holes;
      return { ...template, holes: [list([this.adapt(spy!, { keys: [], use: 'spy' }), ...args])] };
    }
    const holes = template.holes.map((hole, i) => this.adapt(hole, demandOn(template, i)));
    const iterator = /^\[\.\.\.#(\.\w+\(\))\]$/.exec(template.strings.join('#'))?.[1];
    return iterator && types?.limitsOn(file).spreadIterators
      ? js(['Array.from(', `${iterator})`], ...holes)
      : { ...template, holes };
  }

  private fitOf(node: Node, demand: Demand): Fit {
    const { file, syntax, types } = this.context;
    const { keys, use } = demand;
    if (node.type === 'Identifier') {
      if (use === 'throwable' && /Error$/.test(node.name) && !file.scopes.bindingOf(node)) return 'fits';
    } else if (!isCast(node)) {
      // A variable may be declared wider than what it holds. Other expressions have the type that syntax shows.
      const suited = keys.length === 0 ? SUITED[use] : keys.join() === 'length' ? Kind.string | Kind.array : 0;
      if (isWithin(syntax.kindsOf(node), suited)) return 'fits';
    }
    return types?.fit(node, demand, file) ?? 'unknown';
  }
}
