// Rewrites what a test reads from a spy or from one of its calls: counts, arguments, receivers and results.
import { js, list, sourceOf, type Code } from '../../../code/code';
import { Binds } from '../../../code/print/precedence';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Edge } from '../../../model/edges';
import { linkAfter, type Link } from '../../../syntax/analysis/chains';
import { readsOf, isWrittenOnce } from '../../../syntax/analysis/variables';
import { isCall, isOneOf, keyName, memberName, memberOn, parentOf, type Member, type Node } from '../../../syntax/ast';
import { isSpy } from '../flow/made';
import { targetOf } from '../flow/reach';
import type { Origins, Spies } from '../flow/spies';
import { spiesUnder } from '../flow/uses';
import { BEHAVIOURS, CALL_INDEXES, COMMON, COUNTS, QUESTIONS, READS, RESETS, UNMATCHED } from '../words';
import type { Assertions } from './assertions';
import { argsReadFrom } from './call-lists';
import { comparedWith, hostOf, refusesUndefined, wantedOf } from './hosts';
import { obstacleToSubject, Records, subjectOf, type Subject } from './subject';

interface Reading {
  /** What the code takes the place of. */
  node: Node;
  code: Code;
  edges?: Edge[];
  /** Further edits that go with it. */
  finish?(writer: Writer): void;
}

const NO_MEMBER = (name: string): string =>
  `A mock of ${TARGET} has nothing like \`${name}\`. Read mock.calls by hand.`;

/** An operator in the new code needs no parentheses here. */
function standsAlone(node: Node, { context }: Spies): boolean {
  const parent = parentOf(node)!;
  if (isCall(parent)) return parent.callee !== node && !hostOf(node, context)?.old;
  return isOneOf(
    parent,
    'IfStatement',
    'ReturnStatement',
    'VariableDeclarator',
    'ObjectProperty',
    'ArrayExpression',
    'ArrowFunctionExpression',
    'LogicalExpression',
    'ConditionalExpression',
    'AssignmentExpression',
  );
}

function ofSpy({ name, member, call }: Link, records: Records, spies: Spies): Reading | string {
  const { calls, subject } = records;
  const count = COUNTS.get(name);
  const next = memberOn(call ?? member);
  if (count && !call) return { node: member, code: js(['', `.length ${count.join(' ')}`], calls) };
  if (name === 'callCount') return { node: member, code: js`${calls}.length` };
  if (name === 'args') return { node: member, code: calls };
  if (name === 'getCalls' && next && memberName(next) === 'length') return { node: call!, code: calls };
  if (name === 'getCalls' && call) {
    const reads = argsReadFrom(call, spies.file);
    if (!reads)
      return 'More than `args` may be read from its calls, and a mock keeps their parts apart. Read mock.calls by hand.';
    for (const read of reads) spies.claimed.add(read);
    return { node: call, code: js(['', `.map(${records.eachCall}({ args }))`], calls) };
  }
  if (subject.filter) return NO_MEMBER(name);
  if (name === 'thisValues') return { node: member, code: records.list('contexts') };
  if (name === 'returnValues') {
    const values = js(
      ['', `.map((result${spies.file.isTypeScript ? ': any' : ''}) => result.value)`],
      records.list('results'),
    );
    return { node: member, code: values, edges: ['thrown-value'] };
  }
  const args = call?.arguments ?? [];
  const arePlain = args.length > 0 && !obstacleToSubject({ ...subject, filter: args }, spies);
  if (arePlain && /^calledWith(Exactly)?$/.test(name))
    return {
      node: call!,
      code: records.callsThat('some', args, name === 'calledWith' ? '' : `args.length === ${args.length} && `),
    };
  return QUESTIONS.has(name)
    ? `${TARGET} has this only as an assertion, and here its answer is used in another way, or by a library that stays. Assert on the spy itself.`
    : NO_MEMBER(name);
}

/** `const call = spy.firstCall` can hold the arguments instead, if nothing else is read from it. */
function heldCall(node: Node, records: Records, spies: Spies): Reading | string {
  const target = targetOf(node);
  const reason =
    'The record of a call is passed on, and a mock keeps its parts apart. Read the part that is needed here.';
  if (target?.type === 'ObjectPattern') {
    const [only, other] = target.properties;
    if (other || only?.type !== 'ObjectProperty' || keyName(only) !== 'args' || only.value.type === 'AssignmentPattern')
      return reason;
    spies.claimed.add(only);
    return {
      node,
      code: records.call,
      edges: ['missing-call'],
      finish: ({ edits }) => edits.replace(target, only.value),
    };
  }
  const binding =
    target?.type === 'Identifier' && !target.typeAnnotation ? spies.file.scopes.bindingOf(target) : undefined;
  const members = binding && isWrittenOnce(binding) ? readsOf(binding).map(memberOn) : [undefined];
  if (members.every((member): member is Member => !!member && memberName(member) === 'args')) {
    for (const member of members) spies.claimed.add(member);
    const finish = ({ edits }: Writer): void => members.forEach((member) => edits.replace(member, member.object));
    return { node, code: records.call, finish, edges: members.every(memberOn) ? [] : ['missing-call'] };
  }
  const hosted = hostOf(node, spies.context);
  const asksIfThere =
    hosted && sourceOf(hosted.assertion.subject) === node && /^toBe(Null|Truthy|Falsy)$/.test(hosted.assertion.matcher);
  return asksIfThere && !target ? { node, code: js`${records.call} || null` } : reason;
}

function ofCall(picked: Node, records: Records, spies: Spies): Reading | string {
  const link = linkAfter(picked);
  if (!link) return heldCall(picked, records, spies);
  const { name, member, call } = link;
  const { call: args } = records;
  const [first, ...rest] = call?.arguments ?? [];
  const hosted = hostOf(member, spies.context);
  // sinon throws where there is no such call, and the new code gives undefined.
  const edges: Edge[] =
    memberOn(member) || (hosted && refusesUndefined(hosted.assertion, member)) ? [] : ['missing-call'];
  if (name === 'args') return { node: member, code: args, edges };
  if (name === 'firstArg') return { node: member, code: js`${args}[0]` };
  if (name === 'lastArg') return { node: member, code: js`${args}.slice(-1)[0]` };
  if (/^callArg(With)?$/.test(name) && first && isWithin(spies.context.syntax.kindsOf(first), Kind.number))
    return { node: call!, code: js`${args}[${first}](${list(name === 'callArg' ? [] : rest)})` };
  if (records.subject.filter) return NO_MEMBER(name);
  if (name === 'thisValue') return { node: member, code: records.itemOf(records.list('contexts')), edges };
  if (name === 'returnValue')
    return { node: member, code: js`${records.itemOf(records.list('results'))}.value`, edges: ['thrown-value'] };
  return QUESTIONS.has(name) ? `${TARGET} has this only as an assertion. Assert on the call itself.` : NO_MEMBER(name);
}

export class Reads {
  constructor(
    private readonly spies: Spies,
    private readonly assertions: Assertions,
  ) {}

  addSites(): void {
    const { spies } = this;
    const { file } = spies;
    // What picks calls comes first, as it accounts for the members after it.
    const names = new Set(['withArgs', ...CALL_INDEXES.keys(), 'getCall', 'getCalls', ...READS, ...UNMATCHED]);
    for (const member of [...names].flatMap((name) => file.members(name))) {
      const origins = spiesUnder(member, 'calls', spies);
      if (origins) this.read(member, origins);
    }
    for (const member of file.index.computedMembers) {
      const { made, ties, hasOthers, isOpen } = spies.originsOf(member.object);
      if (made.length > 0 && made.every((each) => isSpy(each) && each.kind !== 'object') && !hasOthers && !isOpen)
        spies.keep(member, 'calls', 'The name of the member is computed. Write it out.', ties);
    }
    for (const name of [...READS, ...RESETS, ...BEHAVIOURS]) {
      for (const property of file.index.properties.get(name) ?? []) {
        if (parentOf(property)!.type !== 'ObjectPattern' || spies.claimed.has(property)) continue;
        const { made } = spies.own.sort(spies.own.flow.storedIn(parentOf(property)!));
        const taken = made.length > 0 || COMMON.has(name) ? made.filter(isSpy) : spies.all.filter(isSpy);
        if (taken.length > 0)
          spies.keep(
            property,
            'calls',
            'The member is taken off its spy. Read it in place.',
            taken.flatMap(({ ties }) => ties),
          );
      }
    }
  }

  private read(member: Member, origins: Origins): void {
    const { spies } = this;
    // The spy, with all the links that pick calls from it.
    let picked: Node = member.object;
    for (
      let link = linkAfter(picked);
      link && subjectOf(link.node).members.includes(link.member);
      link = linkAfter(picked)
    )
      picked = link.node;
    const subject = subjectOf(picked);
    const link = linkAfter(picked);
    for (const each of [...subject.members, ...(link ? [link.member] : [])]) spies.claimed.add(each);
    if (link && this.asAssertion(picked, link)) return;
    this.assertions.reads.push({ node: member, origins });
    const reading = obstacleToSubject(subject, spies) ?? this.readingOf(picked, subject, link);
    if (typeof reading === 'string') return void spies.keep(link?.node ?? picked, 'calls', reading, origins.ties);
    const { node, code, edges = [], finish } = reading;
    const apply = (writer: Writer): void => {
      writer.edits.replace(
        node,
        ...writer.print(code, node, undefined, standsAlone(node, spies) ? Binds.argument : Binds.owner),
      );
      finish?.(writer);
    };
    spies.edit(node, 'calls', origins.ties, apply, { edges });
  }

  private readingOf(picked: Node, subject: Subject, link: Link | undefined): Reading | string {
    const { spies } = this;
    const { file } = spies;
    if ([...subject.members, link?.member].some((member) => member?.type === 'OptionalMemberExpression'))
      return 'It reads a spy or a call that may be missing. Drop the `?.`, or read mock.calls by hand.';
    const records = new Records(subject, subject.spy, file.isTypeScript);
    if (subject.index !== undefined) return ofCall(picked, records, spies);
    return link ? ofSpy(link, records, spies) : 'The calls that it picks are passed on. Filter mock.calls by hand.';
  }

  /** True if the read is all that an assertion is about, so that a matcher for mocks can say the two at once. */
  private asAssertion(spy: Node, { name, call, node }: Link): boolean {
    const hosted = hostOf(node, this.spies.context);
    if (!hosted) return false;
    const { host, old, assertion } = hosted;
    const count = name === 'callCount' ? sourceOf(comparedWith(assertion, node)) : undefined;
    const isQuestion = call ? QUESTIONS.has(name) : COUNTS.has(name);
    const wanted = count ? !assertion.not : isQuestion ? wantedOf(assertion, node) : undefined;
    if (wanted === undefined) return false;
    const question = { spy, name, args: count ? [count] : (call?.arguments ?? []), not: !wanted, always: false };
    this.assertions.add(host, [{ candidates: [], question }], old);
    return true;
  }
}
