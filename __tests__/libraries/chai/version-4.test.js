const { testVersion } = require('./versions');

testVersion(4, 'chai');
