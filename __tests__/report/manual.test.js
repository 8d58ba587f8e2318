const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('yaml');
const schema = require('../../schema/report.schema.json');
const { FORMATS } = require('../../src/report');

const [page, reports] = ['ci', 'reports'].map((name) =>
  fs.readFileSync(path.join(__dirname, `../../docs/${name}.md`), 'utf8'),
);
const [annotations, alerts, gitlab] = [...page.matchAll(/^```yaml\r?\n([^]*?)^```/gm)].map(([, text]) => parse(text));

/** The file that one of the commands writes in `format`. */
function outputOf(commands, format) {
  return new RegExp(`--format ${format} --output (\\S+)`).exec(commands.join('\n'))[1];
}

test.each([
  ['html', annotations.jobs.check.steps, 'path'],
  ['sarif', alerts.jobs.alerts.steps, 'sarif_file'],
])('the GitHub workflow uploads the %s file that it writes', (format, steps, input) => {
  expect(steps.at(-1).with[input]).toBe(
    outputOf(
      steps.map(({ run }) => run),
      format,
    ),
  );
});

test('the GitLab job keeps the files that it writes', () => {
  const { script, after_script: afterScript, artifacts } = gitlab['migrate-expect'];
  expect(artifacts).toEqual({
    when: 'always',
    paths: [outputOf(afterScript, 'html')],
    reports: { codequality: outputOf(script, 'gitlab') },
  });
});

test('no command of the page rewrites files', () => {
  const commands = page.match(/npx migrate-expect (?!explain).*/g);
  expect(commands.filter((command) => !/--check|--dry-run/.test(command))).toEqual([]);
});

test('the page on reports has a row for each format, and names each field of the JSON report', () => {
  for (const format of FORMATS) expect(reports).toContain(`\n| \`${format}\``);
  const { file, site, finding, summary, verification } = schema.definitions;
  const fields = [schema, file, site, finding, summary, verification].flatMap((each) => Object.keys(each.properties));
  expect(fields.filter((field) => !new RegExp(`\`${field}(\\[\\])?\``).test(reports))).toEqual([]);
});
