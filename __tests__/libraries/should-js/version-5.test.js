require('./support').testVersion('should5');
