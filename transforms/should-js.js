module.exports = require('../dist/transform.js').transformFor(['should-js']);
