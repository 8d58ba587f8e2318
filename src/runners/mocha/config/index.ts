export const configReader = {};
