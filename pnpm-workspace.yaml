packages:
  - packages/*
  - bench
  - conformance
  - examples

engineStrict: true
updateNotifier: false
ignoredBuiltDependencies:
  - esbuild
