// The small files that a Jest config refers to.
import type { SupportFile } from '../../shared/config/support-places';

export type { SupportFile };

export function coffeeTransformer(compiler: string): SupportFile {
  const text = `// Compiles CoffeeScript for Jest.
const coffee = require('${compiler}');

module.exports = {
  process(source, filename) {
    const literate = /\\.(litcoffee|coffee\\.md)$/.test(filename);
    const result = coffee.compile(source, { filename, literate, sourceMap: true });
    return typeof result === 'string' ? { code: result } : { code: result.js, map: result.v3SourceMap };
  },
};
`;
  return { path: 'jest.coffee.cjs', text };
}

export function legacyBabelTransformer(compiler: string): SupportFile {
  const text = `// Compiles with this project's own Babel, as babel-jest needs Babel 7.
const babel = require('${compiler}');

module.exports = {
  process(source, filename, { transformerConfig }) {
    const { code, map } = babel.transform(source, { ...transformerConfig, filename, sourceMaps: true });
    return { code, map };
  },
};
`;
  return { path: 'jest.babel.cjs', text };
}
