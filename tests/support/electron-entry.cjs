// Playwright reaches Electron through process.getBuiltinModule, which the test runtime's Node 18 lacks.
/* global process, module */
process.getBuiltinModule ??= module.require.bind(module);
module.require('../../dist/main.cjs');
