#!/usr/bin/env node
// pnpm and Yarn link only the commands of direct dependencies.
await import(new URL('bin/virtuoso-vacuum.js', import.meta.resolve('@virtuoso-builtins/vacuum/package.json')));
