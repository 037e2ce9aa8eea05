// Loaded first, this makes a process behave as on a platform that has no binary for the drivers in HIDDEN_DRIVERS.
import Module from 'node:module';

const hidden = process.env.HIDDEN_DRIVERS.split(',');
const load = Module._load;
Module._load = (name, ...rest) => {
  if (hidden.includes(name)) throw new Error(`Cannot find the binary of '${name}'`);
  return load(name, ...rest);
};
