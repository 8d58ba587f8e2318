module.exports = require('../dist/transform.js').transformFor(['moodswing']);
