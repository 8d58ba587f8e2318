// Loaded ahead of the command line, it gives three rules of expect@1 a wrong candidate for `--verify` to catch.
const { expectation } = require('../../dist/code/assertion');
const { raw } = require('../../dist/code/code');
const { MATCHERS } = require('../../dist/libraries/expect1/rules');
const { candidate } = require('../../dist/model/candidate');

// The bundled command has its own copy of the rules.
require.cache[require.resolve('../../dist/command')] = { loaded: true, exports: require('../../dist/cli') };

/** The wrong candidate comes in place of the rule's own, or ahead of them. */
function spoil(name, rewrite, { keepsOthers } = {}) {
  const { rule } = MATCHERS.get(name);
  const { propose } = rule;
  rule.propose = (check) => [candidate(rewrite(check)), ...(keepsOthers ? propose(check) : [])];
}

spoil('toBeLessThan', ({ subject, value }) => expectation(subject, false, 'toBeLessThanOrEqual', value));
// The tests give these a value without a prototype, but only under Jest, so the probes cannot tell.
spoil('toBeA', ({ subject }) => expectation(subject, false, 'toBeInstanceOf', raw('Array')), { keepsOthers: true });
spoil('toExist', ({ subject }) => expectation(subject, false, 'toBeInstanceOf', raw('Object')));
