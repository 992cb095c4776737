import type { ServiceApi, ServiceEvents } from './api.ts';
import { Context, type ServiceOptions } from './context.ts';
import { datasetApi } from './datasets.ts';
import { exportApi } from './exports.ts';
import { scenarioApi } from './scenarios.ts';
import { studyApi } from './studies.ts';
import { workspaceApi } from './workspace.ts';

export interface Service {
  api: ServiceApi;
  close(): Promise<void>;
}

export function createService(options: ServiceOptions, events: ServiceEvents): Service {
  const context = new Context(options, events);
  context.engine.warmUp();
  return {
    api: {
      ...studyApi(context),
      ...exportApi(context),
      ...scenarioApi(context),
      ...datasetApi(context),
      ...workspaceApi(context),
    },
    close: () => context.close(),
  };
}
