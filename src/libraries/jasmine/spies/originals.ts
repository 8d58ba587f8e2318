// Keeps hold of a real method, for a spy that is to call it after it has had another strategy. A mock forgets it.
import { js, memberNamed, raw, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { hasEffects } from '../../../syntax/analysis/effects';
import { closest, isFunction, isStatementList, parentOf, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { Maker, Spies } from './find';
import { doesNothing, originalOf } from './makers';

/** The statement before which the method is still the real one. */
function statementOfMaker({ call }: Maker): Node | undefined {
  const around = closest(call, (node) => isFunction(node) || isStatementList(parentOf(node)));
  return isFunction(around) ? undefined : around;
}

export class Originals {
  private readonly names = new Map<Maker, string>();

  constructor(private readonly spies: Spies) {}

  /** How to write the function that a spy stands for. Undefined if the file does not show it. */
  of(spy: Node): ((writer: Writer) => Code) | undefined {
    const { context } = this.spies;
    const { file } = context;
    const makers = this.spies.makersOf(spy);
    if (makers.length === 0) return undefined;
    const isBare = (maker: Maker): boolean =>
      maker.use.origin === 'jasmine.createSpyObj' ||
      (maker.use.origin === 'jasmine.createSpy' && !originalOf(maker, context));
    if (makers.every(isBare)) return () => doesNothing(file, this.spies.isConstructed(spy));
    const canBeHeld = (maker: Maker): boolean => {
      const source = maker.method === undefined ? originalOf(maker, context) : maker.call.arguments[0];
      const isKnown = maker.method !== undefined || maker.use.origin === 'jasmine.createSpy';
      return isKnown && !!source && !hasEffects(source, file) && !!statementOfMaker(maker);
    };
    return makers.every(canBeHeld) && !isCoffee(file) ? (writer) => raw(this.hold(makers, writer)) : undefined;
  }

  private hold(makers: readonly Maker[], writer: Writer): string {
    const { file, edits, names, semicolon } = writer;
    const first = makers[0]!;
    let name = makers.map((maker) => this.names.get(maker)).find(Boolean);
    if (!name) {
      const hint = `real${(first.method ?? 'function').replace(/\W/g, '').replace(/^./, (start) => start.toUpperCase())}`;
      name = names.fresh(names.wasGiven(hint) ? `${hint}${this.names.size + 1}` : hint);
      const top = closest(first.call, (node) => parentOf(node) === file.program)!;
      const start = file.lines.startOfLine(top.start!);
      const gap = file.lines.newlineAt(start);
      edits.insert(start, `let ${name}${file.isTypeScript ? ': any' : ''}${semicolon}${gap}${gap}`);
    }
    for (const maker of makers.filter((each) => !this.names.has(each))) {
      this.names.set(maker, name);
      const statement = statementOfMaker(maker)!;
      const owner = maker.call.arguments[0]!;
      const source =
        maker.method === undefined ? originalOf(maker, this.spies.context)! : memberNamed(owner, maker.method);
      const gap = file.lines.startsLine(statement.start!) ? semicolon + file.lines.breakAt(statement.start!) : '; ';
      edits.replace(statement, ...writer.print(js`${raw(name)} = ${source}`, statement), gap, statement);
    }
    return name;
  }
}
