/** What a test file has opened. Files share their modules, for speed, so the setup closes these after each. */
export const toClose = [];
