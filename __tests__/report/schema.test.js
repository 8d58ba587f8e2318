const path = require('node:path');
const ts = require('typescript');
const schema = require('../../schema/report.schema.json');

const MODEL = path.join(__dirname, '../../src/engine/result.ts');

// Both sides are brought to one form: a primitive's name, a sorted list of literals, { items } or { fields }.

function shapeOfSchema(node) {
  if (node.$ref) return shapeOfSchema(schema.definitions[path.posix.basename(node.$ref)]);
  if (node.enum || 'const' in node) return [...(node.enum ?? [node.const])].sort();
  if (node.type === 'array') return { items: shapeOfSchema(node.items) };
  if (node.type !== 'object') return node.type === 'integer' ? 'number' : node.type;
  const fields = Object.entries(node.properties).map(([name, field]) => [
    node.required.includes(name) ? name : `${name}?`,
    shapeOfSchema(field),
  ]);
  return { fields: Object.fromEntries(fields) };
}

function shapeOfType(type, checker) {
  const name = checker.typeToString(type);
  if (['string', 'number', 'boolean'].includes(name)) return name;
  if (type.isLiteral()) return [type.value];
  if (type.isUnion()) return type.types.map(({ value }) => value).sort();
  if (checker.isArrayType(type)) return { items: shapeOfType(checker.getTypeArguments(type)[0], checker) };
  const fields = type
    .getProperties()
    .map((field) => [
      field.flags & ts.SymbolFlags.Optional ? `${field.name}?` : field.name,
      shapeOfType(checker.getNonNullableType(checker.getTypeOfSymbol(field)), checker),
    ]);
  return { fields: Object.fromEntries(fields) };
}

test('the JSON Schema has the fields, types and values of the type Report', () => {
  const program = ts.createProgram([MODEL], { strict: true, lib: ['lib.es5.d.ts'], types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(MODEL)));
  const report = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Report'));
  expect(shapeOfSchema(schema)).toEqual(shapeOfType(report, checker));
});
