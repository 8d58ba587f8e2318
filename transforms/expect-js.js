module.exports = require('../dist/transform.js').transformFor(['expect-js']);
