// The manual is built into the window, so that it opens offline. A topic is a page under docs/ with an optional heading:
// "methods/reserves#tail-measures".
import { Marked } from 'marked';

const FOR_DEVELOPERS = /^(adding-an-analysis|architecture|desktop|performance)$/;
const sources = import.meta.glob<string>('../../docs/**/*.md', { query: '?raw', import: 'default', eager: true });

export const PAGES = Object.entries(sources)
  .map(([path, text]) => ({
    value: path.slice('../../docs/'.length, -'.md'.length),
    label: /^# (.+)/.exec(text)?.[1] ?? path,
    text,
  }))
  .filter(({ value }) => !FOR_DEVELOPERS.test(value));

export function renderPage(page: string): string {
  const topicOf = (href: string): string | undefined => {
    const { pathname, hash, host } = new URL(href, `https://manual/${page}.md`);
    const target = pathname.slice(1, -'.md'.length);
    return host === 'manual' && PAGES.some(({ value }) => value === target) ? target + hash : undefined;
  };
  const marked = new Marked({
    renderer: {
      image: () => '',
      link({ href, tokens }) {
        const [topic, text] = [topicOf(href), this.parser.parseInline(tokens)];
        return topic ? `<a href="#${topic}">${text}</a>` : text;
      },
    },
  });
  return marked.parse(PAGES.find(({ value }) => value === page)?.text ?? '', { async: false });
}
