// A process that is killed when its migration has written to the file but not committed: node killed-migration.ts FILE
import { Database } from '../../core/library/database.ts';
import { MIGRATIONS } from '../../core/library/migrations.ts';

new Database(process.argv[2], [
  ...MIGRATIONS,
  // With so small a cache, changed pages reach the file at once.
  'PRAGMA cache_size = 1; UPDATE inputs SET gzip = zeroblob(1000000)',
  () => process.kill(process.pid, 'SIGKILL'),
]);
