module.exports = require('../dist/transform.js').transformFor(['sinon']);
