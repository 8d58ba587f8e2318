// Tells the kind of a value in one realm, and runs none of the value's getters.
import { types } from 'node:util';
import { Kind, kindOfNumber, type Kinds } from '../../evidence/kinds';

/** A larger or deeper value is not taken for plain data. That also ends cycles. */
const MOST_PARTS = 2000;
const DEEPEST = 50;

export class ValueClassifier {
  private parts = 0;

  constructor(
    private readonly objectPrototype: object,
    private readonly arrayPrototype: object,
  ) {}

  /** Unless `isDeep`, an array or a plain object gets all the kinds that one can be. */
  kindOf(value: unknown, isDeep: boolean): Kinds {
    this.parts = MOST_PARTS;
    return this.classify(value, isDeep ? DEEPEST : -1);
  }

  private classify(value: unknown, depth: number): Kinds {
    switch (typeof value) {
      case 'number':
        return kindOfNumber(value);
      case 'string':
        return Kind.string;
      case 'object':
        return value === null ? Kind.null : this.classifyObject(value, depth);
      default:
        return Kind[typeof value as 'undefined' | 'boolean' | 'bigint' | 'symbol' | 'function'];
    }
  }

  private classifyObject(value: object, depth: number): Kinds {
    if (types.isProxy(value)) return Array.isArray(value) ? Kind.otherArray : Kind.instance;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (Array.isArray(value)) {
      if (depth < 0) return Kind.array;
      const items = prototype === this.arrayPrototype ? this.kindsInside(value, depth) : Kind.any;
      return items & ~Kind.data ? Kind.otherArray : items & ~Kind.primitive ? Kind.dataArray : Kind.flatArray;
    }
    if (prototype === this.objectPrototype && !types.isArgumentsObject(value) && !(Symbol.toStringTag in value)) {
      if (depth < 0) return Kind.plain;
      return this.kindsInside(value, depth) & ~Kind.data ? Kind.otherPlain : Kind.dataObject;
    }
    if (types.isSet(value)) return Kind.set;
    if (types.isMap(value)) return Kind.map;
    if (types.isDate(value)) return Kind.date;
    if (types.isRegExp(value)) return Kind.regexp;
    if (types.isNativeError(value)) return Kind.error;
    if (types.isPromise(value)) return Kind.promise;
    const isOrdinary = !(Symbol.toStringTag in value) && Object.prototype.toString.call(value) === '[object Object]';
    return isOrdinary ? Kind.instance : Kind.exotic;
  }

  /** `Kind.any` if it has anything that a literal would not: a hole, a getter, a hidden or symbol key. */
  private kindsInside(value: object, depth: number): Kinds {
    const length = Array.isArray(value) ? value.length : undefined;
    if (depth === 0 || (length ?? 0) > this.parts) return Kind.any;
    const keys = Reflect.ownKeys(value);
    this.parts -= keys.length;
    if (this.parts < 0) return Kind.any;
    if (length !== undefined && (keys.length !== length + 1 || keys.pop() !== 'length')) return Kind.any;
    let kinds = 0;
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      if (typeof key === 'symbol' || !property.enumerable || !('value' in property)) return Kind.any;
      kinds |= this.classify(property.value, depth - 1);
      if (kinds & ~Kind.data) break;
    }
    return kinds;
  }
}
