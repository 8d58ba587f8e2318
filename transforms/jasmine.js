module.exports = require('../dist/transform.js').transformFor(['jasmine']);
