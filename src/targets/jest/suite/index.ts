export const suiteWriter = {};
