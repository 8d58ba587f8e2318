const { testVersion } = require('./versions');

testVersion(6, 'chai6');
