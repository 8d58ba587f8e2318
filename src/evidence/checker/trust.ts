// Whether a type can be believed, or rests on a cast, an `any` or unchecked code.
import { ts } from 'ts-morph';
import { isWithin, Kind, type Kinds } from '../kinds';
import type { TypeClassifier } from './classify';
import type { Config } from './config';

const isCast = (node: ts.Node): node is ts.AssertionExpression =>
  ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);

const isWrapper = (node: ts.Node): node is ts.Node & { expression: ts.Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isAssertionExpression(node);

const bare = (node: ts.Node): ts.Node => (isWrapper(node) ? bare(node.expression) : node);

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

const isConstant = (declaration: ts.Declaration): boolean =>
  !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);

/** Nothing holds the code in such a file to its types. */
const isUnchecked = (node: ts.Node): boolean => !!(node.flags & ts.NodeFlags.JavaScriptFile);

const SELECTING = [
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.CommaToken,
];

/** The variable or property that an expression names. */
function symbolAt(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? checker.getSymbolAtLocation(key) : undefined;
  }
  const symbol = ts.isIdentifier(node) || isAccess(node) ? checker.getSymbolAtLocation(node) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The type before narrowing, for what can be assigned to. Narrowing overlooks what calls and callbacks assign. */
export function declaredTypeOf(node: ts.Node, checker: ts.TypeChecker): ts.Type | undefined {
  const symbol = symbolAt(node, checker);
  return symbol?.valueDeclaration && !isConstant(symbol.valueDeclaration) ? checker.getTypeOfSymbol(symbol) : undefined;
}

/** Takes a type for evidence only where the compiler has more for it than somebody's word. */
export class Trust {
  private readonly declarations = new Map<ts.Declaration, boolean>();

  constructor(
    private readonly checker: ts.TypeChecker,
    readonly classifier: TypeClassifier,
    private readonly config: Config,
  ) {}

  kindsOf(expression: ts.Node, keys: readonly string[]): Kinds {
    const { checker, classifier } = this;
    const node = bare(expression);
    let type = checker.getTypeAtLocation(node);
    if (classifier.kindsOf(type) === Kind.any || !this.isSound(node)) return Kind.any;
    for (const key of keys) {
      const property = checker.getPropertyOfType(checker.getApparentType(type.getNonNullableType()), key);
      if (!property || !this.isSoundSymbol(property)) return Kind.any;
      type = checker.getTypeOfSymbol(property);
    }
    let kinds = classifier.kindsOf(type) | (keys.length > 0 ? 0 : this.overlookedIn(node));
    // In JavaScript, anything can be pushed onto a list of numbers.
    if (kinds & Kind.array && (isUnchecked(node) || this.isFromNode(node))) kinds |= Kind.array;
    if (this.config.isNullSafe && !isUnchecked(node)) return kinds;
    return isWithin(kinds, Kind.nil) ? Kind.any : kinds | Kind.nil;
  }

  /** The null and undefined that the type of an expression leaves out. */
  private overlookedIn(node: ts.Node): Kinds {
    const declared = declaredTypeOf(node, this.checker);
    const nil = declared ? this.classifier.kindsOf(declared) & Kind.nil : 0;
    const declaration = symbolAt(node, this.checker)?.valueDeclaration;
    // An index may be out of range.
    if (!declaration) return isAccess(node) && !declared ? Kind.undefined : nil;
    if (ts.isBindingElement(declaration) && ts.isArrayBindingPattern(declaration.parent)) return nil | Kind.undefined;
    if (!ts.isVariableDeclaration(declaration) || declaration.getSourceFile().isDeclarationFile) return nil;
    const { initializer, parent } = declaration;
    if (initializer) return nil | (this.kindsOf(initializer, []) & Kind.nil);
    return ts.isVariableStatement(parent.parent) ? nil | Kind.undefined : nil;
  }

  /** Under a target that isolates test files, what Node's own modules make has another realm's prototype. */
  private isFromNode(node: ts.Node): boolean {
    if (ts.isAwaitExpression(node)) return this.isFromNode(bare(node.expression));
    const declaration = symbolAt(ts.isCallExpression(node) ? node.expression : node, this.checker)?.valueDeclaration;
    if (declaration?.getSourceFile().fileName.includes('/@types/node/')) return true;
    const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    return !!value && !ts.isCallExpression(node) && this.isFromNode(bare(value));
  }

  private isSound(node: ts.Node): boolean {
    if (isCast(node)) return false;
    if (isWrapper(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.isSound(node.expression);
    if (ts.isCallExpression(node)) return this.isSound(node.expression) && !this.isCastingCall(node);
    if (ts.isConditionalExpression(node)) return this.isSound(node.whenTrue) && this.isSound(node.whenFalse);
    if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => this.isSound(each));
    if (ts.isBinaryExpression(node) && SELECTING.includes(node.operatorToken.kind))
      return this.isSound(node.left) && this.isSound(node.right);
    if (isAccess(node) && !this.isSound(node.expression)) return false;
    const symbol = symbolAt(node, this.checker);
    if (!symbol) return true;
    const declared = declaredTypeOf(node, this.checker);
    const isStale = !!declared && !isWithin(this.classifier.kindsOf(declared), this.kindsAt(node) | Kind.nil);
    return !isStale && this.isSoundSymbol(symbol);
  }

  /** `load<string[]>(name)`, where no argument has a say in the type. */
  private isCastingCall(call: ts.CallExpression): boolean {
    const declaration = call.typeArguments && this.checker.getResolvedSignature(call)?.getDeclaration();
    return !!declaration?.typeParameters?.some(({ name }) => {
      const mention = new RegExp(`\\b${name.text.replaceAll('$', '\\$')}\\b`);
      return !declaration.parameters.some((parameter) => mention.test(parameter.getText()));
    });
  }

  private isSoundSymbol({ valueDeclaration: declaration }: ts.Symbol): boolean {
    if (!declaration) return true;
    if (!this.declarations.has(declaration)) {
      this.declarations.set(declaration, false);
      this.declarations.set(declaration, this.isSoundDeclaration(declaration));
    }
    return this.declarations.get(declaration)!;
  }

  private isSoundDeclaration(declaration: ts.Declaration): boolean {
    if (isUnchecked(declaration) && !isConstant(declaration) && !ts.getJSDocType(declaration)) {
      // Its type is only that of its first value.
      const value = ts.isBinaryExpression(declaration.parent ?? declaration) ? declaration.parent : declaration;
      return ts.isSourceFile(value) || this.kindsAt(value) === Kind.function || ts.isClassLike(value);
    }
    const owner = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    if (!ts.isVariableDeclaration(owner) && !ts.isPropertyAssignment(owner)) return true;
    const loop = owner.parent.parent;
    const value = owner.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined);
    if (!value) return true;
    if (!this.isSound(value)) return false;
    if (!ts.isVariableDeclaration(owner) || !owner.type) return true;
    // An annotation on a value of type `any` is a cast, and one that the value contradicts is an error.
    const kinds = this.kindsAt(value);
    return kinds !== Kind.any && (isWithin(kinds, Kind.nil) || (kinds & this.kindsAt(owner.type)) !== 0);
  }

  private kindsAt(node: ts.Node): Kinds {
    return this.classifier.kindsOf(this.checker.getTypeAtLocation(node));
  }
}
