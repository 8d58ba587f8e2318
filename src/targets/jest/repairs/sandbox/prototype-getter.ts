// A library that adds a getter to every object reaches only the sandbox's objects, and not those that Node makes.
import type { Repair, RepairRule } from '../repair';

const setupFor = (
  name: string,
): string => `// What Node makes, such as a stream or a Buffer, gets the sandbox's \`${name}\` too.
const innerPrototype = this.global.Object.prototype;
Object.defineProperty(Object.prototype, '${name}', {
  configurable: true,
  get() {
    return Reflect.get(innerPrototype, '${name}', this);
  },
  set(value) {
    const flags = { configurable: true, enumerable: true, writable: true };
    Object.defineProperty(this, '${name}', { ...flags, value });
  },
});`;

export const prototypeGetters: RepairRule = ({ view, code, context }) =>
  context.librarySetups.flatMap(({ keyword, getter }): Repair | [] => {
    const user = getter && view.declared.has(keyword) && code.testSide.find(({ text }) => getter.isReadIn(text));
    if (!user) return [];
    return {
      summary: {
        code: 'prototype-getter',
        what: `The test environment gives \`${getter.name}\` to the objects that Node makes`,
        why: `${user.path} still reads \`.${getter.name}\`, which in Jest's sandbox a stream or a Buffer lacks.`,
      },
      environment: { setup: setupFor(getter.name), teardown: `delete Object.prototype.${getter.name};` },
    };
  });
