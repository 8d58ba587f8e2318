const { testVersion } = require('./versions');

testVersion(3, 'chai3');
