packages:
  - packages/*
  - services/*

# Every dependency works without its install script.
ignoredBuiltDependencies:
  - cpu-features
  - esbuild
  - msgpackr-extract
  - protobufjs
  - ssh2
