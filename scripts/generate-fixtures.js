// Writes each fixture's output from its input. Read the diff before you commit it: the tests take it to be right.
const fs = require('node:fs');
const path = require('node:path');

const FOLDER = path.join(__dirname, '../__testfixtures__');

const TRANSFORMS = fs
  .readdirSync(path.join(__dirname, '../transforms'))
  .filter((name) => name.endsWith('.js'))
  .map((name) => path.basename(name, '.js'))
  .sort((a, b) => b.length - a.length);

/** A fixture is named after its transform: `<transform>-<case>.input.<extension>`. */
const fixtures = fs
  .readdirSync(FOLDER)
  .filter((name) => name.includes('.input.'))
  .map((name) => ({
    name,
    input: path.join(FOLDER, name),
    output: path.join(FOLDER, name.replace('.input.', '.output.')),
    transform: require(`../transforms/${TRANSFORMS.find((each) => name.startsWith(`${each}-`))}`),
  }));

if (require.main === module) {
  for (const { input, output, transform } of fixtures) {
    fs.writeFileSync(output, transform({ path: input, source: fs.readFileSync(input, 'utf8') }));
  }
}

module.exports = { fixtures };
