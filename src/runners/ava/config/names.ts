// The files in which AVA looks for its options, besides package.json.
export const CONFIG_FILES = ['ava.config.js', 'ava.config.cjs', 'ava.config.mjs'];
