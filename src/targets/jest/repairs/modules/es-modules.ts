// Lets CommonJS code reach ES modules under Jest, as it could under Node.
import { dynamicImporter, requiredModules } from '../../../../tooling/behaviour/es-modules';
import type { SupportFile } from '../../config/support-files';
import { MODULE_SYNTAX_ONLY, TO_COMMONJS } from '../../config/transform';
import type { Repair, RepairRule } from '../repair';

const EXPORT_NAMESPACE = '@babel/plugin-transform-export-namespace-from';

const TRANSFORMER: SupportFile = {
  path: 'jest.esm.cjs',
  text: `// Node can \`require\` an ES module, and Jest cannot. This compiles such files
// to CommonJS, and leaves all others as they are.
const path = require('path');
const url = require('url');
const vm = require('vm');
const babel = require('@babel/core');

function isCommonJs(source) {
  try {
    vm.compileFunction(source);
    return true;
  } catch (error) {
    return error.name !== 'SyntaxError';
  }
}

function inlineImportMeta(filename) {
  const meta = {
    url: url.pathToFileURL(filename).href,
    dirname: path.dirname(filename),
    filename,
  };
  const visitor = {
    MetaProperty(found) {
      if (found.node.meta.name === 'import') {
        found.replaceWith(babel.types.valueToNode(meta));
      }
    },
  };
  return { visitor };
}

// An export of this name is what \`require\` returns.
const FOOTER = \`
if ('module.exports' in exports) module.exports = exports['module.exports'];\`;

module.exports = {
  process(source, filename, { supportsStaticESM }) {
    if (supportsStaticESM || isCommonJs(source)) {
      return { code: source };
    }
    const { code, map } = babel.transformSync(source, {
      filename,
      babelrc: false,
      configFile: false,
      compact: false,
      sourceMaps: true,
      plugins: [
        inlineImportMeta(filename),
        '${EXPORT_NAMESPACE}',
        '${TO_COMMONJS}',
      ],
    });
    return { code: code + FOOTER, map };
  },
};
`,
};

const RESOLVER: SupportFile = {
  path: 'jest.resolver.cjs',
  text: `// An ES module that is compiled to CommonJS still needs what its dependencies
// export for \`import\` alone.
module.exports = (request, options) => {
  try {
    return options.defaultResolver(request, options);
  } catch (error) {
    if (request.startsWith('.')) {
      throw error;
    }
    const asImport = { conditions: ['node', 'import', 'default'] };
    return options.defaultResolver(request, Object.assign({}, options, asImport));
  }
};
`,
};

function summaryOf(what: string, example: string): Repair['summary'] {
  return { code: 'require-esm', what, why: `${example} is an ES module, which Node can require and Jest cannot.` };
}

/** The old libraries' packages are known to need no more than Babel's plugin. */
function compileByName(patterns: string[]): Repair {
  return {
    summary: summaryOf('A transform compiles a package to CommonJS', 'The assertion library that stays'),
    config: {
      transform: { '/node_modules/.+\\.js$': MODULE_SYNTAX_ONLY },
      transformIgnorePatterns: [`/node_modules/(?!(\\.pnpm|${patterns.join('|')})/)`],
    },
    packages: ['@babel/core', 'babel-jest', TO_COMMONJS],
  };
}

export const requireOfModules: RepairRule = ({ view, run, code, context, usesEsm }) => {
  const { packages, files, hasImportOnlyPackage } = requiredModules(view, run, code);
  const known = usesEsm ? [] : context.moduleOnlyPackages;
  const others = packages.filter(({ name }) => !known.some((pattern) => RegExp(`^(${pattern})$`).test(name)));
  const example = others[0]?.name ?? files[0];
  if (!example) return known.length > 0 ? compileByName(known) : undefined;

  const compilesScripts = run.compilers.some(({ kind }) => kind === 'babel' || kind === 'esm');
  const patterns = [
    '/node_modules/.+\\.[cm]?js$',
    ...(files.length > 0 ? [compilesScripts ? '\\.mjs$' : '\\.m?js$'] : []),
  ];
  return {
    summary: summaryOf(`${TRANSFORMER.path} compiles ES modules to CommonJS`, example),
    config: {
      transform: Object.fromEntries(patterns.map((pattern) => [pattern, `<rootDir>/${TRANSFORMER.path}`])),
      transformIgnorePatterns: ['\\.pnp\\.[^/]+$'],
      ...(hasImportOnlyPackage && { resolver: `<rootDir>/${RESOLVER.path}` }),
    },
    supportFiles: hasImportOnlyPackage ? [TRANSFORMER, RESOLVER] : [TRANSFORMER],
    packages: ['@babel/core', EXPORT_NAMESPACE, TO_COMMONJS],
  };
};

export const dynamicImport: RepairRule = ({ view, run, code, usesEsm }) => {
  const importer = usesEsm ? undefined : dynamicImporter(view, run, code);
  if (!importer) return undefined;
  return {
    summary: {
      code: 'dynamic-import',
      what: 'Node starts Jest with --experimental-vm-modules',
      why: `${importer} calls import(), which throws under Jest without it.`,
    },
    nodeFlags: ['--experimental-vm-modules'],
  };
};
