// Whether TypeScript allows what new code does with a value, and whether a test narrows a type.
import { ts } from 'ts-morph';
import { isWithin, Kind } from '../kinds';
import type { Demand, Fit } from '../types';
import type { Checked } from './programs';
import { declaredTypeOf, isAccess } from './trust';

const { TypeFlags } = ts;
const NIL = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;

const partsOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

const hasModifier = (declaration: ts.Declaration | undefined, flags: ts.ModifierFlags): boolean =>
  !!declaration && (ts.getCombinedModifierFlags(declaration) & flags) !== 0;

/** The type of `owner.key`, if code outside the owner may write that. */
function typeUnder(owner: ts.Type, key: string, { checker, program }: Checked): ts.Type | undefined {
  if (partsOf(owner).some(({ flags }) => flags & NIL)) return undefined;
  const apparent = checker.getApparentType(owner);
  const property = checker.getPropertyOfType(apparent, key);
  if (property) {
    const isHidden = property.declarations?.some((each) =>
      hasModifier(each, ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
    return isHidden ? undefined : checker.getTypeOfSymbol(property);
  }
  const options = program.getCompilerOptions();
  if (options.noUncheckedIndexedAccess || checker.isTupleType(owner)) return undefined;
  if (/^\d+$/.test(key)) return apparent.getNumberIndexType() ?? apparent.getStringIndexType();
  return options.noPropertyAccessFromIndexSignature ? undefined : apparent.getStringIndexType();
}

/** `(...args: any[]) => any`. */
function isUntyped(signature: ts.Signature, checker: ts.TypeChecker): boolean {
  const [rest] = signature.parameters;
  const args = rest && checker.getTypeOfSymbol(rest);
  const types = [args && checker.isArrayType(args) ? args.getNumberIndexType() : undefined, signature.getReturnType()];
  return types.every((type) => type === checker.getAnyType());
}

/** A demand in the compiler's terms. */
interface Wish extends Omit<Demand, 'callee'> {
  callee: ts.Node | undefined;
}

function allows(type: ts.Type, { use, callee }: Wish, { checker, trust }: Checked): boolean {
  const kinds = trust.classifier.kindsOf(type);
  switch (use) {
    case 'value':
      return true;
    case 'anything':
      return false;
    case 'key':
      return isWithin(kinds, Kind.string | Kind.number | Kind.symbol);
    case 'pattern':
      return isWithin(kinds, Kind.string | Kind.regexp);
    case 'spy':
      return !!type.getProperty('calledWith') && type.getCallSignatures().some((each) => isUntyped(each, checker));
    case 'object':
      return !(kinds & Kind.nil);
    case 'number':
      return isWithin(kinds, Kind.number);
    case 'string':
      return kinds === Kind.string;
    case 'argument': {
      const [parameter] = (callee && checker.getTypeAtLocation(callee).getCallSignatures()[0]?.parameters) ?? [];
      const wanted = parameter && checker.getTypeOfSymbol(parameter);
      return !wanted || checker.isTypeAssignableTo(type, checker.getBaseConstraintOfType(wanted) ?? wanted);
    }
    case 'iterable':
      return isWithin(kinds, Kind.array);
    case 'list':
      // Older compilers cannot call the methods of a union of arrays.
      return isWithin(kinds, Kind.array) && !type.isUnion();
    case 'mutableList':
      return isWithin(kinds, Kind.array) && !type.isUnion() && !!type.getProperty('push');
    case 'promise':
      return !type.isUnion() && !!type.getProperty('then');
    case 'dictionary':
      return type.getSymbol()?.name === '__object' || !!type.getStringIndexType();
    case 'throwable':
      return partsOf(type).every((part) => {
        const [construct] = part.getConstructSignatures();
        if (!construct) return !(trust.classifier.kindsOf(part) & Kind.function);
        return (
          !hasModifier(construct.declaration, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
          !hasModifier(checker.getReturnTypeOfSignature(construct).symbol?.valueDeclaration, ts.ModifierFlags.Abstract)
        );
      });
  }
}

function fitOfType(start: ts.Type, wish: Wish, checked: Checked): Fit {
  const { keys, use } = wish;
  let type: ts.Type | undefined = start;
  for (const key of keys) if (type && !(type.flags & TypeFlags.Any)) type = typeUnder(type, key, checked);
  if (!type || start.flags & TypeFlags.Never) return 'misfits';
  if (!(type.flags & TypeFlags.Any)) return allows(type, wish, checked) ? 'fits' : 'misfits';
  // What does not resolve here has an `any` of its own.
  if (type !== checked.checker.getAnyType()) return 'unknown';
  // The parameters of a callback would have no type.
  return use === 'list' || use === 'promise' ? 'misfits' : 'fits';
}

const WORST_FIRST: readonly Fit[] = ['unrelated', 'misfits', 'unknown', 'nullable', 'fits'];

/** Compilers differ in how far they narrow a variable, so its declared type must fit as well. */
export function fitOf(node: ts.Node, demand: Wish, checked: Checked): Fit {
  const types = [checked.checker.getTypeAtLocation(node), declaredTypeOf(node, checked.checker)];
  const fits = types.map((type): Fit | undefined => {
    const fit = type && fitOfType(type, demand, checked);
    if (!type || fit !== 'misfits') return fit;
    if (type.isUnion() && fitOfType(type.getNonNullableType(), demand, checked) === 'fits') return 'nullable';
    const isVague = type.flags & (TypeFlags.Any | TypeFlags.Unknown);
    return isVague || partsOf(type).some((part) => allows(part, demand, checked)) ? fit : 'unrelated';
  });
  return WORST_FIRST.find((fit) => fits.includes(fit))!;
}

/** Whether a condition has a type guard in it, or tests something whose type leaves a choice. */
export function mayNarrow(node: ts.Node, checked: Checked): boolean {
  const { checker } = checked;
  if (ts.isCallExpression(node)) {
    const signature = checker.getResolvedSignature(node);
    if (!signature?.declaration || checker.getTypePredicateOfSignature(signature)) return true;
    return ts.isOptionalChain(node) && mayNarrow(node.expression, checked);
  }
  if (ts.isIdentifier(node) || isAccess(node)) {
    const { flags } = checker.getTypeAtLocation(node);
    const isOpen = flags & (TypeFlags.Union | TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable);
    return (!!isOpen && !(flags & TypeFlags.Boolean)) || (isAccess(node) && mayNarrow(node.expression, checked));
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  if (operator === ts.SyntaxKind.InstanceOfKeyword || operator === ts.SyntaxKind.InKeyword) return true;
  return ts.isTypeOfExpression(node) || !!ts.forEachChild(node, (child) => mayNarrow(child, checked));
}
