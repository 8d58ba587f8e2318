// Turns the candidates of a site into data that a probe can try in the test's process.
import type { Need } from '../../model/candidate';
import type { AssertionSite } from '../../model/site';
import { outputOptionsOf } from '../../engine/options';
import { targetNamed } from '../../registry';
import { Kind, type Kinds } from '../../evidence/kinds';
import type { SyntaxEvidence } from '../../evidence/syntax';
import { isExpectation, type Assertion } from '../../code/assertion';
import { array, forEachSource, sourceOf, TRUE, type Code } from '../../code/code';
import { Writer } from '../../code/writer';
import { callOf, rootOf, type Node } from '../../syntax/ast';
import { SourceFile } from '../../syntax/source-file';
import type { AssertionSpec, Formula, NeedSpec, ProbeSpec, SlotRole, ValueSpec } from '../protocol';
import { Slots } from './slots';

/** Candidates are tried as JavaScript, whatever the language of their file. */
const blank = new SourceFile('probe.js', '');
const writer = new Writer(blank, targetNamed(), outputOptionsOf({}));

const CALLED =
  /\$\[(\d+)\](?=\(|\.(?:bind|call|apply)\()|(?:\.(?:some|every|find|findIndex|filter|map)\(|asymmetricMatch: )\$\[(\d+)\][) ]/g;

/** The casts and annotations that rules write after a hole. */
const TYPE_SYNTAX = /^: any|(^|(?<=^ })) as (\(.*\) => )?\w+/;

function withoutCasts(code: Code): Code {
  if (code.type === 'Narrowed') return withoutCasts(code.code);
  if (code.type !== 'Template') return code;
  const strings = code.strings.map((text) => text.replace(TYPE_SYNTAX, ''));
  return { ...code, strings, holes: code.holes.map(withoutCasts) };
}

const tellsDataApart = (kinds: Kinds): boolean =>
  [Kind.array, Kind.plain].some((group) => (kinds & group) !== 0 && (kinds & group) !== group);

class Describer {
  readonly slots: Slots;
  readonly values: ValueSpec[] = [];

  constructor(
    site: AssertionSite,
    file: SourceFile,
    private readonly syntax: SyntaxEvidence,
  ) {
    this.slots = new Slots(site, file);
  }

  assertion(assertion: Assertion): AssertionSpec | undefined {
    if (!isExpectation(assertion)) return this.formula(array([assertion.when ?? TRUE]));
    const { subject, args, matcher, not, via } = assertion;
    const formula = this.formula(array([subject, ...args]));
    const own = sourceOf(subject);
    if (via) forEachSource(subject, (node) => this.cast(node, 'awaited'));
    else if (own && matcher === 'toThrow') this.cast(own, 'called');
    return formula && { ...formula, matcher, not, via };
  }

  need({ value, kinds }: Need): NeedSpec {
    let within = Kind.any;
    let code = value;
    for (; code.type === 'Narrowed'; code = code.code) within &= code.kinds;
    const node = sourceOf(code);
    const known = code.type === 'Quoted' ? Kind.string : node ? this.syntax.kindsOf(node) : Kind.any;
    const formula = node?.type === 'SpreadElement' ? undefined : this.formula(code);
    const isSame = (other: ValueSpec): boolean =>
      other.formula?.code === formula?.code && other.known === known && other.within === within;
    let index = this.values.findIndex(isSame);
    if (index < 0) index = this.values.push({ formula, known, within, isDeep: false }) - 1;
    this.values[index]!.isDeep ||= tellsDataApart(kinds);
    return [index, kinds];
  }

  private formula(code: Code): Formula | undefined {
    const substitutions = new Map<Node, string>();
    const slots = new Set<number>();
    let isReachable = true;
    forEachSource(code, (node) => {
      const access = this.slots.accessTo(node);
      isReachable &&= !!access;
      substitutions.set(node, access?.code ?? '');
      for (const slot of access?.slots ?? []) slots.add(slot);
    });
    if (!isReachable) return undefined;
    const text = writer.print(withoutCasts(code), blank.program, substitutions).join('');
    for (const [, callee, callback] of text.matchAll(CALLED)) this.assign(Number(callee ?? callback), 'called');
    return { code: text, slots: [...slots] };
  }

  private cast(node: Node, role: SlotRole): void {
    const slot = /^\$\[(\d+)\]$/.exec(this.slots.accessTo(node)?.code ?? '')?.[1];
    if (slot) this.assign(Number(slot), role);
  }

  private assign(index: number, role: SlotRole): void {
    const slot = this.slots.all[index];
    if (slot && slot.role !== 'awaited') slot.role = role;
  }
}

/** What shows which library a site in doubt runs on: the result of `expect(…)`, or the owner of a method. */
function witnessOf({ node, uses }: AssertionSite): Node | undefined {
  const mention = uses?.[0]?.node;
  const call = mention && callOf(mention);
  if (call && call !== node) return call;
  return mention && mention !== rootOf(mention) ? rootOf(mention) : undefined;
}

/** Undefined for a site that cannot have a probe. */
export function describeSite(
  site: AssertionSite,
  file: SourceFile,
  syntax: SyntaxEvidence,
): { spec: ProbeSpec; slots: Slots } | undefined {
  const describer = new Describer(site, file, syntax);
  const { slots, values } = describer;
  if (!slots.canEnclose) return undefined;
  const candidates = site.steps.flatMap((each, step) =>
    each.candidates.map(({ assertions, needs, risks, isUntriable }) => {
      const specs = assertions.map((assertion) => (isUntriable ? undefined : describer.assertion(assertion)));
      return {
        step,
        ...(specs.every((spec) => spec !== undefined) && { assertions: specs }),
        needs: needs.map((need) => describer.need(need)),
        risks: risks.map(({ edge, unless }) => ({
          edge,
          unless: unless.map((list) => list.map((need) => describer.need(need))),
        })),
      };
    }),
  );
  if (site.uncertainOrigin) {
    const witness = witnessOf(site);
    if (!witness) return undefined;
    slots.all[slots.slotFor(witness)]!.role = 'library';
  }
  const dialect = site.rule.split('/')[0]!;
  return { spec: { dialect, slots: slots.all.map(({ role }) => role), values, candidates }, slots };
}
