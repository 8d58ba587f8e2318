// Names and declares what takes the place of `this`, so that each suite gets one paragraph at its top.
import { isName } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import type { FileSuites } from '../../../model/suites';
import type { DefinitionGroup } from '../../../model/suites/suite-tree';
import { firstIndex } from '../../../syntax/lines';
import { addAtTop, isEs5, isJavaScript } from '../statements';
import type { TestObject } from './test-object';

export class Declarations {
  private readonly lines = new Map<DefinitionGroup, { variables: string[]; hooks: string[] }>();
  private readonly meanings = new Map<string, string>();

  constructor(
    private readonly writer: Writer,
    private readonly suites: FileSuites,
    private readonly testObject: TestObject,
  ) {}

  /** A name that hides nothing, and that nothing hides, in those suites. Only one `meaning` gets it. */
  name(hint: string, meaning: string, groups: Iterable<DefinitionGroup>): string {
    const { file, names } = this.writer;
    const scopes = [...groups].map(({ scope }) => scope);
    const isFree = (name: string): boolean => {
      if (!isName(name) || names.isReserved(name) || this.suites.functionNames.has(name)) return false;
      if (/^(module|exports|undefined|Object|Promise)$/.test(name)) return false;
      if (names.wasGiven(name) || (this.meanings.get(name) ?? meaning) !== meaning) return false;
      const ids = file.index.identifiers.get(name) ?? [];
      return scopes.every((scope) => {
        const next = ids[firstIndex(ids, (id) => id.start! >= scope.start!)];
        return !(next && next.start! < scope.end!) && !file.scopes.visibleAt(name, scope);
      });
    };
    const base = `shared${hint.replace(/(?:^|[^\w$]+)(.?)/g, (_, first: string) => first.toUpperCase())}`;
    let name = hint;
    for (let count = 1; !isFree(name); count += 1) name = count === 1 ? base : `${base}${count}`;
    this.meanings.set(name, meaning);
    return name;
  }

  variable(group: DefinitionGroup, name: string): void {
    const { file, semicolon } = this.writer;
    this.of(group).variables.push(
      isJavaScript(file) ? `${isEs5(file) ? 'var' : 'let'} ${name}${this.type}${semicolon}` : `${name} = undefined`,
    );
  }

  object(group: DefinitionGroup, name: string, outer?: string): void {
    const { file, semicolon } = this.writer;
    const value = outer ? `Object.create(${outer})` : '{}';
    const keyword = isEs5(file) ? 'var ' : isJavaScript(file) ? 'const ' : '';
    this.of(group).variables.push(`${keyword}${name}${this.type} = ${value}${semicolon}`);
  }

  /** A hook that puts an object's values on the target's object for each test. */
  handOver(group: DefinitionGroup, name: string): void {
    const { writer, testObject } = this;
    const { file, semicolon } = writer;
    const hook = writer.api('beforeEach', group.children[0]?.node ?? group.scope);
    const parameter = testObject.parameter ?? (file.isTypeScript ? 'this: any' : '');
    const copy = file.lines.indentUnit + testObject.copyFrom(name) + semicolon;
    const lines = isJavaScript(file)
      ? [`${hook}(function (${parameter}) {`, copy, `})${semicolon}`]
      : [`${hook} ${parameter && `(${parameter}) `}->`, copy, `${file.lines.indentUnit}return`];
    this.of(group).hooks.push(...lines);
  }

  write(): void {
    const { program } = this.writer.file;
    for (const [group, { variables, hooks }] of this.lines) {
      const start = group.children[0]?.node.start ?? 0;
      const first = program.body.find((statement) => statement.end! > start);
      addAtTop(group.scope, [...variables, '', ...(hooks.length > 0 ? [...hooks, ''] : [])], this.writer, first);
    }
  }

  private get type(): string {
    // The old runner's `this` has that type for every property.
    return this.writer.file.isTypeScript ? ': any' : '';
  }

  private of(group: DefinitionGroup): { variables: string[]; hooks: string[] } {
    if (!this.lines.has(group)) this.lines.set(group, { variables: [], hooks: [] });
    return this.lines.get(group)!;
  }
}
