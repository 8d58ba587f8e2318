module.exports = require('../dist/transform.js').transformFor(['mock-require']);
