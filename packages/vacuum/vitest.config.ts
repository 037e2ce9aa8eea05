import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../../vitest.base.js';
import { withoutDrivers } from './test/without-drivers.js';

// `--mode stable` runs the tests on the driver that most platforms get.
const stable = { test: { env: withoutDrivers('libsql'), setupFiles: ['test/hide-drivers.js'] } };

export default defineConfig(({ mode }) => (mode === 'stable' ? mergeConfig(base, stable) : base));
