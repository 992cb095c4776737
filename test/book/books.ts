import { policiesOf, readBook } from '../../core/study/book/load.ts';
import { contentOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';

// Reading a book needs no threads, and nothing is kept from one test to the next.
const engine = { once: (_, work) => work() };
const bytesOf = (content) =>
  content instanceof Uint8Array ? content : Buffer.from(Array.isArray(content) ? `${content.join('\n')}\n` : content);

/** `content` is lines, a whole text or bytes. `policies` and the study's other keys are given together. */
export function runOf(content, { policies, others = {}, ...study } = {}) {
  const files = Object.entries({ 'book.csv': content ?? '', ...others }).map(([name, each]) => [
    name,
    contentOf(bytesOf(each)),
  ]);
  return {
    study: parseStudy({ ...study, policies: content ? { file: 'book.csv', ...policies } : policies }),
    files: new Map(files),
    engine,
  };
}

export const bookOf = (content, keys?) => readBook(runOf(content, keys));
export const valued = async (content, keys?) => (await policiesOf(runOf(content, keys))).policies;
export const column = (policies, field) => policies.map((policy) => policy[field]);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export async function refusalOf(content, keys?) {
  const outcome = await policiesOf(runOf(content, keys)).then(
    () => undefined,
    (error) => error,
  );
  if (outcome?.name !== 'InputError') throw outcome ?? new Error('The book was accepted.');
  return outcome;
}

/** The keys with a question's answer put where its field says. */
export function answered(keys, { field, question }, label) {
  const choice = question.choices.find((each) => each.label.startsWith(label));
  if (!choice) throw new Error(`No choice starts with "${label}": ${JSON.stringify(question.choices)}`);
  const put = (section = {}, [key, ...rest]) => ({
    ...section,
    [key]: rest.length > 0 ? put(section[key], rest) : choice.value,
  });
  return put(keys, field.split('.'));
}
