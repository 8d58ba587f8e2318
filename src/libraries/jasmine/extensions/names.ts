// Which matchers a project adds to Jasmine's.
import { perObject } from '../../../syntax/per-object';
import type { JasmineContext } from '../sites';

const ADDS = /\badd(Async)?Matchers\b/;

const textsThatAdd = perObject(({ file, packageInfo }: JasmineContext) =>
  [file, ...packageInfo.shared].map(({ text }) => text).filter((text) => ADDS.test(text)),
);

/** The matchers may come from another module, so any name may be one. */
export const mayBeCustomMatcher = (context: JasmineContext): boolean => textsThatAdd(context).length > 0;

/** It is seen to be defined, and so takes the place of a matcher of Jasmine's with that name. */
export function isCustomMatcher(name: string, context: JasmineContext): boolean {
  const texts = /^\w+$/.test(name) ? textsThatAdd(context) : [];
  return texts.some((text) => new RegExp(String.raw`(^|[{,])\s*${name}\s*[:(]`, 'm').test(text));
}
