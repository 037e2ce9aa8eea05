import type { XPathSettings } from '../../options/xpath-options.js';
import type { Definition } from '../syntax/expr.js';
import { buildingFunctions } from './building.js';
import { controlFunctions } from './control.js';
import { loadingFunctions } from './loading.js';
import { nodeFunctions } from './node-functions.js';
import { numberFunctions } from './number-functions.js';
import { sequenceFunctions } from './sequence-functions.js';
import { stringFunctions } from './string-functions.js';
import { userFunction } from './user-functions.js';
import { xsltFunctions } from './xslt-functions.js';

/** Made on first use, so that importing the package does no work. */
let builtIns: Map<string, Definition> | undefined;

/** A user's function comes first, so that adding a built-in one never changes a program. */
export function findFunction(settings: XPathSettings, name: string): Definition | undefined {
  const implementation = settings.functions.get(name);
  return implementation ? userFunction(name, implementation) : builtIn(name);
}

function builtIn(name: string): Definition | undefined {
  builtIns ??= new Map(
    Object.entries({
      ...nodeFunctions(),
      ...stringFunctions(),
      ...numberFunctions(),
      ...sequenceFunctions(),
      ...controlFunctions(),
      ...loadingFunctions(),
      ...buildingFunctions(),
      ...xsltFunctions((other) => builtIn(other) !== undefined),
    }),
  );
  return builtIns.get(name);
}
