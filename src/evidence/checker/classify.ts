// Turns a TypeScript type into the kinds of value that it allows.
import { ts } from 'ts-morph';
import { allBut, isWithin, Kind, type Kinds } from '../kinds';

const { TypeFlags } = ts;

/** Built-in values that may satisfy a type which names none of them. */
const LOOKALIKES: [string, Kinds][] = [
  ['string', Kind.string | Kind.exotic],
  ['number', Kind.number | Kind.exotic],
  ['boolean', Kind.boolean | Kind.exotic],
  ['bigint', Kind.bigint],
  ['symbol', Kind.symbol],
  ['any[]', Kind.array],
  ['Map<any, any>', Kind.map],
  ['Set<any>', Kind.set],
  ['Function', Kind.function],
  ['Date', Kind.date],
  ['RegExp', Kind.regexp],
  ['Error', Kind.error],
  ['Promise<any>', Kind.promise],
  ...['WeakMap<any, any>', 'WeakSet<any>', 'Uint8Array', 'IArguments'].map((name): [string, Kinds] => [
    name,
    Kind.exotic,
  ]),
];

/** A file that every program gets, as the checker has no other way to name these types. */
export const PROBES = `export type Probes = [${LOOKALIKES.map(([name]) => name).join(', ')}];`;

const BUILT_INS: [RegExp, Kinds][] = [
  [/^(Readonly)?Array$/, Kind.array],
  [/^(Readonly)?Map$/, Kind.map],
  [/^(Readonly)?Set$/, Kind.set],
  [/^Date$/, Kind.date],
  [/^RegExp$/, Kind.regexp],
  [/^Function$/, Kind.function],
  // Libraries have promises of their own, and any object with a name and a message is an `Error`.
  [/^Promise$/, Kind.promise | Kind.record],
  [/^Error$/, Kind.error | Kind.record],
  [/^(Weak(Map|Set)|\w+\d+(Clamped)?Array|(Shared)?ArrayBuffer|DataView)$/, Kind.exotic],
];

const PRIMITIVES: [ts.TypeFlags, Kinds][] = [
  [TypeFlags.StringLike, Kind.string],
  [TypeFlags.NumberLike, Kind.number],
  [TypeFlags.BooleanLike, Kind.boolean],
  [TypeFlags.BigIntLike, Kind.bigint],
  [TypeFlags.ESSymbolLike, Kind.symbol],
  [TypeFlags.Null, Kind.null],
  [TypeFlags.Undefined, Kind.undefined],
  [TypeFlags.NonPrimitive, allBut(Kind.primitive)],
];

/** Tells what kinds of value a type admits. */
export class TypeClassifier {
  private readonly checker: ts.TypeChecker;
  private readonly known = new Map<ts.Type, Kinds>();
  private readonly lookalikes: { type: ts.Type; names: Set<ts.__String>; kinds: Kinds }[];

  constructor(
    private readonly program: ts.Program,
    probes: ts.SourceFile,
  ) {
    const checker = (this.checker = program.getTypeChecker());
    const { elements } = (probes.statements[0] as ts.TypeAliasDeclaration).type as ts.TupleTypeNode;
    this.lookalikes = elements
      .map((node, i) => {
        const type = checker.getTypeFromTypeNode(node);
        const names = new Set(type.getApparentProperties().map(({ escapedName }) => escapedName));
        return { type, names, kinds: LOOKALIKES[i]![1] };
      })
      // An old `lib` lacks some.
      .filter(({ type }) => !(type.flags & TypeFlags.Any));
  }

  kindsOf(type: ts.Type): Kinds {
    let kinds = this.known.get(type);
    if (kinds === undefined) {
      // For a type that holds itself.
      this.known.set(type, Kind.any);
      this.known.set(type, (kinds = this.classify(type)));
    }
    return kinds;
  }

  private classify(type: ts.Type): Kinds {
    if (type.isUnion()) return type.types.reduce((kinds, each) => kinds | this.kindsOf(each), 0);
    if (type.isNumberLiteral()) return type.value === 0 ? Kind.zero | Kind.oddNumber : Kind.nonZero;
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = this.checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.kindsOf(constraint) : Kind.any;
    }
    if (type.isIntersection()) {
      // `string & Brand` is a string. Only a part that could be no plain object decides.
      const parts = type.types.map((each) => this.kindsOf(each)).filter((kinds) => !(kinds & Kind.plain));
      return parts.length > 0 ? parts.reduce((a, b) => a & b) || Kind.any : this.byShape(type);
    }
    // `any` and `unknown`; `void`, as a function of that type may return anything; `never`, which is a mistake here.
    if (!(type.flags & TypeFlags.Object)) return Kind.any;
    if (this.checker.isArrayType(type) || this.checker.isTupleType(type)) return this.byItems(type as ts.TypeReference);
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return Kind.function;
    return this.byAncestry(type) ?? this.byShape(type);
  }

  private byItems(list: ts.TypeReference): Kinds {
    const items = this.checker.getTypeArguments(list).reduce((kinds, each) => kinds | this.kindsOf(each), 0);
    // Where an item may be undefined, there may be a hole.
    if (items & Kind.undefined || !isWithin(items, Kind.data)) return Kind.array;
    return isWithin(items, Kind.primitive) ? Kind.flatArray : Kind.flatArray | Kind.dataArray;
  }

  private byAncestry(type: ts.Type): Kinds | undefined {
    const declared = (type as Partial<ts.TypeReference>).target ?? type;
    if (!declared.isClassOrInterface()) return undefined;
    const { name, declarations } = declared.symbol;
    const builtIn = BUILT_INS.find(([names]) => names.test(name));
    if (builtIn && declarations?.some((each) => this.program.isSourceFileDefaultLibrary(each.getSourceFile())))
      return builtIn[1];
    const bases = this.checker.getBaseTypes(declared);
    // A base that does not resolve may be anything.
    const isOpen = declarations?.some(
      (each) =>
        (ts.isClassLike(each) || ts.isInterfaceDeclaration(each)) &&
        each.heritageClauses?.some(
          ({ token, types }) => token === ts.SyntaxKind.ExtendsKeyword && types.length > bases.length,
        ),
    );
    if (isOpen || bases.some(({ flags }) => flags & TypeFlags.Any)) return allBut(Kind.nil);
    return bases.map((base) => this.byAncestry(base)).find((kinds) => kinds !== undefined);
  }

  /** A shape says nothing of the prototype, so it admits instances, and each built-in that has all it asks for. */
  private byShape(type: ts.Type): Kinds {
    const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    let admitted = Kind.record;
    for (const { type: builtIn, names, kinds } of this.lookalikes) {
      const has = ({ escapedName, name }: ts.Symbol): boolean =>
        names.has(escapedName) || name in Object.prototype || (kinds === Kind.array && /^\d+$/.test(name));
      if (required.length > 0 ? required.every(has) : this.checker.isTypeAssignableTo(builtIn, type)) admitted |= kinds;
    }
    return admitted;
  }
}
