import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { embedPcre2 } from './src/pcre2/build/embed.js';

export default defineConfig({ ...library, entry: ['src/index.ts'], esbuildPlugins: [embedPcre2] });
