import { Database } from './database.ts';
import { Datasets } from './datasets.ts';
import { libraryPath } from './location.ts';
import { Mappings } from './mappings.ts';
import { Products } from './products.ts';
import { Scenarios } from './scenarios.ts';
import { Workspace } from './workspace.ts';

export interface Library {
  database: Database;
  scenarios: Scenarios;
  datasets: Datasets;
  products: Products;
  mappings: Mappings;
  workspace: Workspace;
}

export function openLibrary(home?: string): Library {
  const database = new Database(libraryPath(home));
  return {
    database,
    scenarios: new Scenarios(database),
    datasets: new Datasets(database),
    products: new Products(database),
    mappings: new Mappings(database),
    workspace: new Workspace(database),
  };
}
