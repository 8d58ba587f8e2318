#!/usr/bin/env node
require('../dist/command').main(process.argv.slice(2));
