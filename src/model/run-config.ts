// What a runner reads from a package's scripts and configs, and what a target writes from that.
export type ConfigReader = object;

export type SetupWriter = object;
