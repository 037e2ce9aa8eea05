#!/usr/bin/env node
// pnpm and Yarn link only the commands of direct dependencies.
await import(new URL('bin/xpath-document.js', import.meta.resolve('@virtuoso-builtins/xpath-document/package.json')));
