const { FORMATS } = require('../../src/report');
const { anyReport, forAll } = require('./generators');
const { renderer } = require('./render');
const { AWKWARD_TEXTS, report, reportQuoting, smallReport } = require('./samples');

describe.each(FORMATS)('%s', (format) => {
  const render = renderer(format);

  test('lets no quoted text steer a terminal or a CI runner', () => {
    const check = (value) => {
      const output = render(value).replaceAll('\r\n', '\n');
      expect(output).not.toMatch(/(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u);
      // In an annotation, all that follows the command is its message.
      if (format !== 'github') expect(output).not.toMatch(/##(vso|teamcity)?\[|^\s*::[\w-]+( .*)?::/m);
    };
    forAll(anyReport, check, AWKWARD_TEXTS.map(reportQuoting));
  });

  test('ends in a newline, unless it is empty', () => {
    expect(render(smallReport())).toMatch(/[^\n]\n$/);
    expect(render(report([]))).toMatch(format === 'github' ? /^$/ : /[^\n]\n$/);
  });

  test('leaves the report as it was, so that a second format can follow', () => {
    const value = smallReport();
    const first = render(value);
    expect(value).toEqual(smallReport());
    expect(render(value)).toBe(first);
  });
});

test('an unknown format is refused by name', () => {
  expect(() => renderer('escape')(report([]))).toThrow('Unknown report format "escape". Use text, json,');
});
