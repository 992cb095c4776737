import type { ServiceApi, ServiceEvents } from './api.ts';
import { Context, type ServiceOptions } from './context.ts';
import { datasetApi } from './datasets.ts';
import { exportApi } from './exports.ts';
import { extractApi } from './extracts.ts';
import { productApi } from './products.ts';
import { reuseApi } from './reuse.ts';
import { scenarioApi } from './scenarios.ts';
import { studyApi } from './studies.ts';
import { prepareFirstStudy, workspaceApi } from './workspace.ts';

export interface Service {
  api: ServiceApi;
  /** Preloads while the window starts. It never fails: the window's first call reports any problem. */
  prepare?(isCalled: () => boolean): Promise<void>;
  close(): Promise<void>;
}

export function createService(options: ServiceOptions, events: ServiceEvents): Service {
  const context = new Context(options, events);
  context.engine.warmUp();
  return {
    api: {
      ...studyApi(context),
      ...extractApi(context),
      ...productApi,
      ...exportApi(context),
      ...scenarioApi(context),
      ...datasetApi(context),
      ...reuseApi(context),
      ...workspaceApi(context),
    },
    prepare: (isCalled) => prepareFirstStudy(context, isCalled).catch(() => {}),
    close: () => context.close(),
  };
}
