module.exports = require('../dist/transform.js').transformFor(['rewire']);
