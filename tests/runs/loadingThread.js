// A thread's module that says how it was loaded.
const isRequired = /loadESMFromCJS|importSyncForRequire/.test(new Error().stack);

export default () => ({ value: isRequired ? "require" : "import" });
