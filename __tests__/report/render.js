const { renderReport } = require('../../src/report');
const { OPTIONS } = require('./samples');

/** A function that renders a report in `format`, with the sample options unless they are overridden. */
function renderer(format) {
  return (report, options) => renderReport(report, format, { ...OPTIONS, ...options });
}

module.exports = { renderer };
