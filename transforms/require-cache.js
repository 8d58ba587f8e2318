module.exports = require('../dist/transform.js').transformFor(['require-cache']);
