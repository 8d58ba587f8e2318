import {
  assignmentTo,
  callOf,
  callTaking,
  isCall,
  isFunction,
  isMember,
  keyName,
  memberName,
  memberOn,
  parentOf,
  uncast,
} from '../ast';
import type { Call, FunctionNode, Identifier, Member, Node } from '../ast';
import { mentionsOf, returnedBy } from './functions';
import type { Binding } from './scope';
import type { SourceFile } from '../source-file';
import { writesOf } from './variables';

/** The expressions that a value may have come from. One that cannot be followed stands for itself. */
export type ValueSources = readonly Node[];

/** What a caller knows about particular functions. */
interface FlowHints {
  /** The expression that a call returns unchanged. */
  passesOn(call: Call): Node | undefined;
  /** Calls that store their result in a property of that name. */
  storedAs(name: string): ValueSources;
  /** A member that is a value of its own, and no place where one is stored. */
  isSource?(member: Member): boolean;
}

export const ITEM_CALLBACKS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|some|every)$/;

function union(all: readonly ValueSources[]): ValueSources {
  return all.length === 1 ? all[0]! : [...new Set(all.flat())];
}

/** Follows values backwards through one file: variables, properties, arrays, parameters and results. */
export class Flow {
  private readonly cache = new Map<object | string, ValueSources>();
  private readonly properties = new Map<ValueSources, Map<string, ValueSources>>();

  constructor(
    private readonly file: SourceFile,
    private readonly hints: FlowHints,
  ) {}

  /** Mentions of one variable or property get the same array, so facts about it can be cached. */
  sourcesOf(expression: Node): ValueSources {
    const node = uncast(expression);
    switch (node.type) {
      case 'Identifier': {
        const binding = this.file.scopes.bindingOf(node);
        return binding
          ? this.remember(binding, () => union(writesOf(binding).map((id) => this.storedIn(id))))
          : this.ofGlobal(node);
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.hints.isSource?.(node) ? [node] : this.ofMember(node);
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.remember(node, () => this.ofCall(node));
      case 'ConditionalExpression':
        return union([this.sourcesOf(node.consequent), this.sourcesOf(node.alternate)]);
      case 'LogicalExpression':
        return union([this.sourcesOf(node.left), this.sourcesOf(node.right)]);
      case 'AssignmentExpression':
        return this.sourcesOf(node.right);
      case 'AwaitExpression':
        return this.sourcesOf(node.argument);
      case 'JSXExpressionContainer':
        return this.sourcesOf(node.expression);
      default:
        return [node];
    }
  }

  /** The value that a variable, a pattern or a part of one is given at that place. */
  storedIn(target: Node): ValueSources {
    const owner = parentOf(target)!;
    if (isFunction(owner)) return (owner.params as Node[]).includes(target) ? this.passedTo(owner, target) : [owner];
    switch (owner.type) {
      case 'VariableDeclarator': {
        const loop = parentOf(parentOf(owner)!)!;
        if (loop.type === 'ForOfStatement' && !owner.init) return this.itemsOf(loop.right);
        return owner.init ? this.sourcesOf(owner.init) : [target];
      }
      case 'AssignmentExpression':
        return this.sourcesOf(owner.right);
      case 'AssignmentPattern':
        return union([this.storedIn(owner), this.sourcesOf(owner.right)]);
      case 'ObjectProperty':
        return this.propertyOf(this.storedIn(parentOf(owner)!), keyName(owner) ?? '', target);
      case 'ArrayPattern':
        return this.itemsIn(this.storedIn(owner), owner.elements.indexOf(target as Identifier));
      default:
        return [target];
    }
  }

  private remember(key: object | string, compute: () => ValueSources): ValueSources {
    if (!this.cache.has(key)) {
      // A value may be defined in terms of itself.
      this.cache.set(key, []);
      this.cache.set(key, compute());
    }
    return this.cache.get(key)!;
  }

  private ofGlobal(id: Identifier): ValueSources {
    return this.remember(`global ${id.name}`, () => {
      const values = this.file.scopes.free(id.name).flatMap((each) => assignmentTo(each)?.right ?? []);
      const all = union([...values.map((value) => this.sourcesOf(value)), this.assignedTo(id.name)]);
      return all.length > 0 ? all : [id];
    });
  }

  private ofMember(member: Member): ValueSources {
    const name = memberName(member);
    if (name !== undefined && !/^\d+$/.test(name)) return this.propertyOf(this.sourcesOf(member.object), name, member);
    return this.itemsOf(member.object, name === undefined ? undefined : Number(name));
  }

  private assignedTo(name: string): ValueSources {
    return this.remember(`assigned ${name}`, () => {
      const values = this.file.members(name).flatMap((member) => assignmentTo(member)?.right ?? []);
      return union([this.hints.storedAs(name), ...values.map((value) => this.sourcesOf(value))]);
    });
  }

  private valueOfProperty(property: Node): ValueSources {
    if (parentOf(property)!.type === 'ObjectPattern') return [];
    const { value } = property as { value?: Node | null };
    return value ? this.sourcesOf(value) : [property];
  }

  /** Where the owner is not a literal in sight, any property of that name in the file may be the one. */
  private propertyOf(owners: ValueSources, name: string, at: Node): ValueSources {
    const known = this.properties.get(owners)?.get(name);
    if (known) return known;
    const own = owners.map((owner) =>
      owner.type === 'ObjectExpression' ? owner.properties.find((each) => keyName(each) === name) : undefined,
    );
    const isInSight = own.length > 0 && own.every((property) => property !== undefined);
    const collect = (properties: readonly Node[]): ValueSources =>
      union([this.assignedTo(name), ...properties.map((property) => this.valueOfProperty(property))]);
    const found = isInSight
      ? this.remember(own.length === 1 ? own[0]! : owners.slice(), () => collect(own))
      : this.remember(`named ${name}`, () => collect(this.file.index.properties.get(name) ?? []));
    const result = found.length > 0 ? found : [at];
    this.properties.set(owners, (this.properties.get(owners) ?? new Map<string, ValueSources>()).set(name, result));
    return result;
  }

  private itemsOf(list: Node, index?: number): ValueSources {
    const node = uncast(list);
    const binding = node.type === 'Identifier' ? this.file.scopes.bindingOf(node) : undefined;
    const added = binding
      ? this.addedTo(binding)
      : isMember(node)
        ? this.addedAt(`.${memberName(node)}`, this.file.members(memberName(node) ?? ''))
        : [];
    const items = this.itemsIn(this.sourcesOf(node), index);
    return added.length > 0 ? union([added, items]) : items;
  }

  private addedTo(binding: Binding): ValueSources {
    return this.addedAt(binding.references, binding.references);
  }

  /** What is pushed onto a list, or stored under a computed key, at these mentions of it. */
  private addedAt(key: object | string, mentions: readonly Node[]): ValueSources {
    return this.remember(key, () => {
      const values = mentions.flatMap((mention): readonly Node[] => {
        const member = memberOn(mention);
        if (!member) return [];
        if (/^(push|unshift)$/.test(memberName(member) ?? '')) return callOf(member)?.arguments ?? [];
        return member.computed && assignmentTo(member) ? [assignmentTo(member)!.right] : [];
      });
      return union(values.map((value) => this.sourcesOf(value)));
    });
  }

  private itemsIn(lists: ValueSources, index?: number): ValueSources {
    return union(
      lists.map((list) =>
        index === undefined
          ? this.remember(`items ${list.start} ${list.end}`, () => this.itemsInOne(list))
          : this.itemsInOne(list, index),
      ),
    );
  }

  private itemsInOne(list: Node, index?: number): ValueSources {
    if (list.type === 'ObjectExpression')
      return union(list.properties.map((property) => this.valueOfProperty(property)));
    if (list.type === 'ArrayExpression') {
      const isPositional =
        index !== undefined && list.elements.slice(0, index + 1).every((item) => item?.type !== 'SpreadElement');
      const items = isPositional ? list.elements.slice(index, index + 1) : list.elements;
      return union(
        items.flatMap((item) =>
          item ? [item.type === 'SpreadElement' ? this.itemsOf(item.argument) : this.sourcesOf(item)] : [],
        ),
      );
    }
    const method = isCall(list) && isMember(list.callee) ? memberName(list.callee) : undefined;
    const [first, second] = isCall(list) ? list.arguments : [];
    const mapper = method === 'map' ? first : method === 'from' || method === 'times' ? second : undefined;
    if (isFunction(mapper)) return union(returnedBy(mapper, this.file).map((result) => this.sourcesOf(result)));
    if (method === 'values' && first) return this.itemsOf(first);
    return /^(filter|slice|reverse|sort)$/.test(method ?? '')
      ? this.itemsOf(((list as Call).callee as Member).object)
      : [list];
  }

  private ofCall(call: Call): ValueSources {
    const passed = this.hints.passesOn(call);
    if (passed) return passed === call ? [call] : this.sourcesOf(passed);
    const callees = this.sourcesOf(call.callee);
    if (callees.length === 0 || !callees.every(isFunction)) return [call];
    return union(callees.flatMap((fn) => returnedBy(fn, this.file)).map((result) => this.sourcesOf(result)));
  }

  private passedTo(fn: FunctionNode, parameter: Node): ValueSources {
    const index = (fn.params as Node[]).indexOf(parameter);
    const mentions = mentionsOf(fn, this.file);
    const passed = mentions.map((mention): ValueSources => {
      const call = callOf(mention);
      if (call) return call.arguments[index] ? this.sourcesOf(call.arguments[index]) : [];
      const callee = callTaking(mention)?.callee;
      const iterates = index === 0 && isMember(callee) && ITEM_CALLBACKS.test(memberName(callee) ?? '');
      return iterates ? this.itemsOf(callee.object) : [parameter];
    });
    return mentions.length > 0 ? union(passed) : [parameter];
  }
}
