// Writes all that derives from the registry: the manual's tables, the schema's enums and the transforms.
// A test fails if they have drifted.
const fs = require('node:fs');
const path = require('node:path');
const { manual } = require('./generate/manual');
const { schema } = require('./generate/schema');
const { transforms } = require('./generate/transforms');

/** Each file's absolute path and text. */
const generate = () => [...manual(), ...schema(), ...transforms()];

/** The files of the generated folders that nothing writes any more. */
function leftovers(generated) {
  const folders = ['docs/rules', 'transforms'].map((name) => path.join(__dirname, '..', name));
  const present = folders.flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)));
  return present.filter((file) => !generated.some(([written]) => written === file));
}

if (require.main === module) {
  const generated = generate();
  for (const [file, text] of generated) fs.writeFileSync(file, text);
  for (const file of leftovers(generated)) fs.rmSync(file);
}

module.exports = { generate, leftovers };
