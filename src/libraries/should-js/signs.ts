// What shows, without a parse, that a text uses should.js or sets it up.

/** The plugins that are known to do nothing but add assertions. */
const PLUGINS = 'should-http|should-sinon|should-promised';

/** The library, or one of those. */
export const PACKAGE = new RegExp(`^(should|${PLUGINS})$`);

export const LOAD = new RegExp(String.raw`\b(?:require|import|from)\s*\(?\s*['"](?:should['"/]|(?:${PLUGINS})['"])`);

/** The entry points that put `should` on every object. `should/as-function` does not. */
export const GETTER_MODULE = /^should(\/(cjs\/|es6\/|lib\/)?should(\.js)?)?$/;

/** A plugin loads the library itself. */
export const installsGetter = (specifier: string): boolean => GETTER_MODULE.test(specifier) || PACKAGE.test(specifier);

/** A custom assertion, or a setting that changes what is equal. */
export const CHANGES_LIBRARY = /\bAssertion\.(add|alias|addChain)\s*[( ]|\bshould\.(config|use|extend)\b/;

/** The token for set-up that another file needs: the getter, the global function, a plugin or a setting. */
export const IN_USE = 'should-js:in-use';

const COMMENT_OR_STRING = /^\s*(\/\/|\*|#).*|(['"]).*?\2/gm;
const USE = /\.should\b(?!\s*[(=:])|(?<![\w$.])should(\(|\.\w)/;

/** Primitives have the getter in any sandbox. */
const ON_OBJECT = /\.should\b(?!\s*[(=:]|(\.(be|an?))*\.(true|false|Number|String|Boolean|NaN)\b)/;

const isInCode = (pattern: RegExp, text: string): boolean =>
  pattern.test(text) && pattern.test(text.replace(COMMENT_OR_STRING, ''));

export const isUsedIn = (text: string): boolean => isInCode(USE, text);

export const readsGetterOfObject = (text: string): boolean => isInCode(ON_OBJECT, text);
