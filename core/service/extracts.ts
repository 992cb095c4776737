// The calls behind the dialog that maps a policy file.
import { InputError } from '../runtime/problems.ts';
import { tablesOf } from '../study/book/file.ts';
import { previewExtract, signatureOf } from '../study/book/preview.ts';
import type { Run } from '../study/engine.ts';
import { parseStudy } from '../study/parse.ts';
import type { PolicyFile } from '../study/schema/book.ts';
import type { ExtractApi, HeldFile } from './api.ts';
import type { Context } from './context.ts';

export function extractApi(context: Context): ExtractApi {
  const meansFor = (file: HeldFile): Pick<Run, 'engine' | 'files'> => ({
    engine: context.engine,
    files: new Map([[file.name, context.content(file)]]),
  });
  return {
    async previewExtract(file, choices, setting, indices) {
      const study = parseStudy({ ...setting, policies: { ...choices, file: file.name } });
      return previewExtract(meansFor(file), study, study.policies as PolicyFile, indices);
    },

    async extractSignature(file) {
      try {
        return signatureOf(await tablesOf(meansFor(file), { file: file.name })) ?? null;
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    },
  };
}
