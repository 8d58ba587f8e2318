require('./support').testVersion('should');
