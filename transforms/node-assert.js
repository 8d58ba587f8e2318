module.exports = require('../dist/transform.js').transformFor(['node-assert']);
