// What each of a stub's behaviours does when the stub is called, as code.
import { js, list, memberNamed, quoted, raw, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Link } from '../../../syntax/analysis/chains';
import { hasSpread, isFunction, numberValue, stringValue, type Node } from '../../../syntax/ast';
import { looksLikeClass, UNDEFINED } from '../../shared/rules/literals';
import type { Reader } from '../flow/spies';

/** How a generated function reaches its arguments. */
export interface Parameters {
  all: Code;
  at(index: number): Code;
}

/** `sticky` behaviours outlast a later `returns`. */
type Family = 'value' | 'throw' | 'fake' | 'callback' | 'through' | 'sticky';

export interface Effect {
  link: Link;
  family: Family;
  /** The expressions of the test that it reads. */
  values: readonly Node[];
  /** The target's own method for it, with its argument. */
  method?: readonly [name: string, argument?: Code];
  /** The argument that it needs, by its index. */
  needs?: number | 'all';
  needsThis?: boolean;
  /** What becomes of the value of `run`. Default: it is returned. */
  outcome?: 'thrown' | 'dropped';
  run(parameters: Parameters): Code;
}

type Meaning = Omit<Effect, 'link' | 'values'>;

/** `isFake`: on `sinon.fake`, a string is a message. On a stub it is the name of the error. */
function errorFrom({ name, call }: Link, isFake: boolean, { context, major, file }: Reader): Code | string {
  const [first, message] = call!.arguments;
  if (!first) return js`new Error(${quoted(isFake ? '' : 'Error')})`;
  const kinds = context.syntax.kindsOf(first);
  if (isWithin(kinds, Kind.string)) {
    if (isFake) return js`new Error(${first})`;
    const provided = name !== 'rejects' && major >= 17;
    const text = stringValue(first);
    if (provided && !message && text === undefined) return 'The name of its error is computed. Give it an error.';
    const error = js`new Error(${list(message ? [message] : provided ? [quoted(`Sinon-provided ${text}`)] : [])})`;
    return text === 'Error' ? error : js`Object.assign(${error}, { name: ${first} })`;
  }
  if (isWithin(kinds, Kind.nil | Kind.boolean | Kind.number) || (isFake && isWithin(kinds, Kind.plain)))
    return 'sinon makes an error of this value. Give it an error.';
  const makesError =
    name !== 'rejects' &&
    (isFunction(file.valueOf(first)) ||
      (looksLikeClass(first) && /Error$/.test(file.textOf(first)) && isWithin(Kind.function, kinds)));
  return makesError ? 'sinon calls this function once, for the error. Give it an error.' : first;
}

const CALLBACK = /^(callsArg|yields)(Right|To)?(On)?(With)?(Async)?$/;

function callback({ name, call }: Link, isFake: boolean, major: number): Meaning | string {
  const [, verb, pick, on, takesValues, later] = CALLBACK.exec(name)!;
  const rest = [...call!.arguments];
  const key = verb === 'callsArg' || pick === 'To' ? rest.shift() : undefined;
  const receiver = on ? rest.shift() : undefined;
  const index = verb === 'callsArg' ? numberValue(key) : undefined;
  const property = pick === 'To' ? stringValue(key) : undefined;
  if ((verb === 'callsArg' && index === undefined) || (pick === 'To' && property === undefined) || (on && !receiver))
    return 'Which callback it calls is computed. Write that out.';
  const values = verb === 'yields' || takesValues ? rest : [];
  const find = ({ all, at }: Parameters): Code => {
    if (index !== undefined) return at(index);
    if (isFake) return js`${all}.pop()`;
    if (property === undefined)
      return js`${pick ? js`${all}.reverse()` : all}.find((arg) => typeof arg === ${quoted('function')})`;
    const test = js`arg && typeof ${memberNamed(raw('arg'), property)} === ${quoted('function')}`;
    return memberNamed(js`${all}.find((arg) => ${test})`, property);
  };
  const run = (parameters: Parameters): Code => {
    const found = find(parameters);
    if (later) return js`process.nextTick(${list([receiver ? js`${found}.bind(${receiver})` : found, ...values])})`;
    return receiver ? js`${found}.call(${list([receiver, ...values])})` : js`${found}(${list(values)})`;
  };
  return { family: 'callback', needs: index ?? 'all', run, ...((isFake || major < 4) && { outcome: 'dropped' }) };
}

function meaningOf(link: Link, isFake: boolean, reader: Reader): Meaning | string {
  const { name } = link;
  const [first] = link.call!.arguments;
  const value = first ?? UNDEFINED;
  // sinon's types let `resolves()` stand for any promise.
  const typed = first || !reader.file.isTypeScript ? value : raw('undefined as never');
  if (CALLBACK.test(name)) return callback(link, isFake, reader.major);
  if (/^(throws|throwsException|rejects)$/.test(name)) {
    const error = errorFrom(link, isFake, reader);
    if (typeof error === 'string') return error;
    return name === 'rejects'
      ? { family: 'value', method: ['mockRejectedValue', error], run: () => js`Promise.reject(${error})` }
      : { family: 'throw', outcome: 'thrown', run: () => error };
  }
  if (name.endsWith('Arg')) {
    const needs = numberValue(first);
    if (needs === undefined) return 'The index of the argument is computed. Write it out.';
    const run = ({ at }: Parameters): Code => (name === 'resolvesArg' ? js`Promise.resolve(${at(needs)})` : at(needs));
    return { family: 'sticky', needs, run, ...(name === 'throwsArg' && { outcome: 'thrown' }) };
  }
  switch (name) {
    case 'returns':
      return { family: 'value', method: ['mockReturnValue', typed], run: () => value };
    case 'resolves':
      return {
        family: 'value',
        method: ['mockResolvedValue', typed],
        run: () => js`Promise.resolve(${first ?? raw('')})`,
      };
    case 'returnsThis':
      return { family: 'sticky', method: ['mockReturnThis'], needsThis: true, run: () => raw('this') };
    case 'resolvesThis':
      return { family: 'sticky', needsThis: true, run: () => raw('Promise.resolve(this)') };
    case 'callThrough':
      return { family: 'through', needsThis: true, run: () => UNDEFINED };
    case 'callsFake': {
      if (!first) return '`callsFake` is given nothing. Remove it.';
      const fake = reader.file.valueOf(first);
      const needsThis =
        !isFunction(fake) || (fake.type !== 'ArrowFunctionExpression' && /\bthis\b/.test(reader.file.textOf(fake)));
      const run = ({ all }: Parameters): Code =>
        needsThis ? js`${first}.apply(this, ${all})` : js`${first}(...${all})`;
      return { family: 'fake', method: ['mockImplementation', first], needs: 'all', needsThis, run };
    }
    default:
      return `${TARGET} has nothing like \`${name}\`. Use mockImplementation by hand.`;
  }
}

/** Or why it has no form in the target. */
export function effectOf(link: Link, isFake: boolean, reader: Reader): Effect | string {
  const values = link.call!.arguments;
  const most = CALLBACK.test(link.name) ? Infinity : /^(throws|rejects)/.test(link.name) ? 2 : 1;
  if (hasSpread(values) || values.length > most)
    return `The arguments of \`${link.name}\` are spread, or ignored. Write them out.`;
  const meaning = meaningOf(link, isFake, reader);
  return typeof meaning === 'string' ? meaning : { ...meaning, link, values };
}

/** Whether nothing of the earlier behaviour is left once the later one is set. In the target that is always so. */
export function overrules(later: Effect, earlier: Effect, major: number): boolean {
  const isRecent = major >= 17;
  if (earlier.family === 'callback') return later.family === 'callback';
  if (later.family === 'throw' || later.link.name === earlier.link.name) return true;
  if (earlier.family === 'sticky' || later.family === 'through') return false;
  if (later.family === 'callback') return earlier.family === 'through' && isRecent;
  if (earlier.family === 'throw') return later.family === 'value' || (later.family === 'fake' && isRecent);
  return earlier.family !== 'through' || later.link.name !== 'returns' || isRecent;
}
