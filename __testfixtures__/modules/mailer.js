const transport = require('./transport');

exports.send = () => transport.send();
